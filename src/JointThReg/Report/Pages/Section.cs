using System.Diagnostics;
using System.Text;
using JointThReg.Report.Plots;
using static JointThReg.Report.Plots.Markup;

namespace JointThReg.Report.Pages;

internal enum Verdict
{
    Good,
    Doubtful,
    Bad,
}

/// <summary>A part of a page, under its own heading. Its methods take plain text only, all of which is escaped.</summary>
internal sealed class Section(string id, string title)
{
    private readonly List<Block> _blocks = [];

    public string Id => id;

    public string Title => title;

    public IReadOnlyList<Block> Blocks => _blocks;

    public Section Paragraph(string text) => Add(new Block.Paragraph(text));

    /// <summary>In small print, as under a table.</summary>
    public Section Note(string text) => Add(new Block.Note(text));

    /// <summary>A box that stands out. Its lead must say the verdict, so that the colour need not.</summary>
    public Section Callout(Verdict verdict, string lead, string text) =>
        Add(new Block.Callout(verdict, lead, text));

    /// <summary>Adds nothing if there are no items.</summary>
    public Section List(IEnumerable<string> items) =>
        items.ToList() is [_, ..] all ? Add(new Block.List(all)) : this;

    /// <param name="textColumns">How many leading columns hold words; the rest are numbers, aligned to the right.</param>
    public Section Table(
        IReadOnlyList<string> header,
        IEnumerable<IReadOnlyList<string>> rows,
        int textColumns = 1
    ) => Add(new Block.Table(header, [.. rows], textColumns));

    public Section Figures(params IEnumerable<Figure> figures) =>
        Add(figures.Select(figure => new Block.Picture(figure)));

    public Section Add(params IEnumerable<Block> blocks)
    {
        _blocks.AddRange(blocks);
        return this;
    }

    public void AppendTo(StringBuilder html, Page page)
    {
        html.Append("<section id=\"")
            .Append(Escape(id))
            .Append("\">\n<h2>")
            .Append(Escape(title))
            .Append("</h2>\n");
        foreach (var block in _blocks)
            html.Append(Html(block, page)).Append('\n');
        html.Append("</section>\n");
    }

    private static string Html(Block block, Page page) =>
        block switch
        {
            Block.Paragraph(var text) => $"<p>{Escape(text)}</p>",
            Block.Note(var text) => $"<p class=\"note\">{Escape(text)}</p>",
            Block.Callout(var verdict, var lead, var text) =>
                $"<p class=\"callout {verdict.ToString().ToLowerInvariant()}\"><strong>{Escape(lead)}</strong> {Escape(text)}</p>",
            Block.List(var items) =>
                $"<ul>\n{string.Concat(items.Select(item => $"<li>{Escape(item)}</li>\n"))}</ul>",
            Block.Table(var header, var rows, var words) =>
                $"<div class=\"table\"><table>\n<thead>{Row("th", header, words)}</thead>\n<tbody>\n{string.Concat(rows.Select(row => Row("td", row, words)))}</tbody></table></div>",
            Block.Picture(var figure) => page.Embed(figure),
            _ => throw new UnreachableException(),
        };

    private static string Row(string tag, IReadOnlyList<string> cells, int textColumns) =>
        $"<tr>{string.Concat(cells.Select((cell, i) => $"<{tag}{(i < textColumns ? "" : " class=\"number\"")}>{Escape(cell)}</{tag}>"))}</tr>\n";
}
