namespace JointThReg.Report.Plots;

/// <summary>
/// Fits text into a figure. The reader's machine chooses the font, so widths are those of a wide one
/// (about DejaVu Sans): text may have room to spare, and does not run over.
/// </summary>
internal static class PlotText
{
    public const double Size = 11;
    public const double LineHeight = 14;

    public static double Width(string text, double size = Size, bool bold = false)
    {
        var ems = 0.0;
        foreach (var c in text)
            ems += c switch
            {
                ' ' or 'i' or 'j' or 'l' or 'I' or '.' or ',' or ':' or ';' or '\'' or '|' => 0.33,
                'f' or 'r' or 't' or '-' or '(' or ')' or '[' or ']' or '/' or '\\' or '!' => 0.42,
                'm' or 'w' or 'M' or 'W' or '%' or '@' => 1,
                (>= 'a' and <= 'z') or (>= '0' and <= '9') or '_' => 0.64,
                < '\u2e80' => 0.84,
                _ => 1.05,
            };
        return ems * size * (bold ? 1.13 : 1);
    }

    /// <summary>One line, ending in an ellipsis if it had to be cut.</summary>
    public static string Shorten(string text, double width) => Wrap(text, width, 1)[0];

    /// <summary>Breaks at spaces where it can. Control characters are spelt out.</summary>
    public static IReadOnlyList<string> Wrap(string text, double width, int maxLines, bool bold = false)
    {
        // A zero-width space keeps OxyPlot from reading "x_{1}" as a subscript.
        var rest = SafeText.ForTerminal(text).Replace("_{", "_\u200b{").Replace("^{", "^\u200b{");
        var lines = new List<string>();
        while (rest.Length > 1 && Width(rest, Size, bold) > width)
        {
            var isLast = lines.Count == maxLines - 1;
            var (end, room) = (1, width - (isLast ? Size : 0));
            while (Width(rest[..(end + 1)], Size, bold) <= room)
                end++;
            if (end > 1 && char.IsLowSurrogate(rest[end]))
                end--;
            if (isLast)
                return [.. lines, rest[..end].TrimEnd() + "…"];
            end = rest.LastIndexOf(' ', end) is > 0 and var space ? space : end;
            lines.Add(rest[..end]);
            rest = rest[end..].TrimStart();
        }
        return [.. lines, rest];
    }
}
