namespace JointThReg.Cli.Views;

internal static class Paragraph
{
    private const int Width = 80;

    /// <summary>Wraps at spaces, with later lines indented as far as <paramref name="lead"/> reaches.</summary>
    public static void WriteWrapped(this TextWriter output, string text, string lead = "  ")
    {
        var line = lead;
        foreach (var word in SafeText.ForTerminal(text).Split(' '))
        {
            if (line.Length > lead.Length && line.Length + word.Length > Width)
            {
                output.WriteLine(line.TrimEnd());
                line = new string(' ', lead.Length);
            }
            line += word + " ";
        }
        output.WriteLine(line.TrimEnd());
    }

    public static void WriteWarnings(this TextWriter output, IReadOnlyList<string> warnings)
    {
        if (warnings.Count == 0)
            return;
        output.WriteLine();
        output.WriteLine("Warnings");
        foreach (var warning in warnings)
            output.WriteWrapped(warning, "  - ");
    }
}
