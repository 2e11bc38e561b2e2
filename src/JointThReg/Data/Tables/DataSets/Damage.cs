using System.Diagnostics.CodeAnalysis;

namespace JointThReg.Data.Tables.DataSets;

internal static class Damage
{
    public const string CutShort = "it ends too soon";

    /// <param name="reason">Is shown to the user, in brackets.</param>
    public static void Unless([DoesNotReturnIf(false)] bool isSound, string reason)
    {
        if (!isSound)
            throw new InvalidDataException(reason);
    }
}
