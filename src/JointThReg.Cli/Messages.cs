using JointThReg.Common;

namespace JointThReg.Cli;

/// <summary>One-line messages on standard error.</summary>
internal static class Messages
{
    public static void Error(string message) => Note("error: " + message);

    public static void Warning(string message) => Note("warning: " + message);

    public static void Note(string message) => Console.Error.WriteLine(SafeText.ForTerminal(message));
}
