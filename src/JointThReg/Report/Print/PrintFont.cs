using OfficeIMO.Drawing;

namespace JointThReg.Report.Print;

/// <summary>Open Sans, which is built in: a cluster's node has no fonts, and a figure must not depend on the machine.</summary>
internal sealed class PrintFont
{
    private PrintFont(string name)
    {
        using var stream = typeof(PrintFont).Assembly.GetManifestResourceStream($"{name}.ttf")!;
        (Name, Bytes) = (name, new byte[stream.Length]);
        stream.ReadExactly(Bytes);
        Outlines = OfficeTrueTypeFont.TryLoad(Bytes)!;
    }

    public static PrintFont Regular { get; } = new("OpenSans-Regular");

    public static PrintFont Bold { get; } = new("OpenSans-Bold");

    public string Name { get; }

    public byte[] Bytes { get; }

    public OfficeTrueTypeFont Outlines { get; }

    public static PrintFont Of(bool bold) => bold ? Bold : Regular;

    /// <summary>The characters of a text that it cannot draw.</summary>
    public IEnumerable<string> Lacking(string text) =>
        text.EnumerateRunes()
            .Select(rune => rune.ToString())
            .Where(character => !((IOfficeFontProgram)Outlines).HasGlyphs(character));
}
