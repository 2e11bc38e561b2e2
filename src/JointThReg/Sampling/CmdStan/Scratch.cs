namespace JointThReg.Sampling.CmdStan;

internal static class Scratch
{
    /// <summary>Removes a temporary folder, and links rather than their targets. Failing to is no reason to fail a fit.</summary>
    public static void Delete(string folder)
    {
        try
        {
            Directory.Delete(folder, recursive: true);
        }
        catch (Exception exception) when (exception is IOException or UnauthorizedAccessException) { }
    }
}
