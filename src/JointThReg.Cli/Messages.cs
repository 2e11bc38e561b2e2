namespace JointThReg.Cli;

/// <summary>One-line messages on standard error.</summary>
internal static class Messages
{
    /// <summary>Leaves out notes and progress, and never a warning or an error.</summary>
    public static bool IsQuiet { get; set; }

    public static void Error(string message) => Write("error: " + message);

    public static void Warning(string message) => Write("warning: " + message);

    public static void Note(string message)
    {
        if (!IsQuiet)
            Write(message);
    }

    private static void Write(string message) => Console.Error.WriteLine(SafeText.ForTerminal(message));
}
