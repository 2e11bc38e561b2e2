using JointThReg.Report.Plots;

namespace JointThReg.Report.Pages;

/// <summary>One piece of a <see cref="Section"/>, in plain text, from which HTML or a Word file is made.</summary>
internal abstract record Block
{
    public sealed record Paragraph(string Text) : Block;

    public sealed record Note(string Text) : Block;

    public sealed record Callout(Verdict Verdict, string Lead, string Text) : Block;

    public sealed record List(IReadOnlyList<string> Items) : Block;

    public sealed record Table(
        IReadOnlyList<string> Header,
        IReadOnlyList<IReadOnlyList<string>> Rows,
        int TextColumns
    ) : Block;

    public sealed record Picture(Figure Figure) : Block;
}
