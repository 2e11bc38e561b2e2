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

/// <summary>A part of a page, under its own heading. Its methods take plain text only, and escape all of it.</summary>
internal sealed class Section(string id, string title)
{
    private readonly List<Func<Page, string>> _blocks = [];

    public string Id => id;

    public string Title => title;

    public Section Paragraph(string text) => Add($"<p>{Escape(text)}</p>");

    /// <summary>In small print, as under a table.</summary>
    public Section Note(string text) => Add($"<p class=\"note\">{Escape(text)}</p>");

    /// <summary>A box that stands out. Its lead must say the verdict, so that the colour need not.</summary>
    public Section Callout(Verdict verdict, string lead, string text) =>
        Add(
            $"<p class=\"callout {verdict.ToString().ToLowerInvariant()}\"><strong>{Escape(lead)}</strong> {Escape(text)}</p>"
        );

    /// <summary>Adds nothing if there are no items.</summary>
    public Section List(IEnumerable<string> items) =>
        string.Concat(items.Select(item => $"<li>{Escape(item)}</li>\n")) is { Length: > 0 } html
            ? Add($"<ul>\n{html}</ul>")
            : this;

    /// <param name="textColumns">How many leading columns hold words; the rest are numbers, aligned to the right.</param>
    public Section Table(
        IReadOnlyList<string> header,
        IEnumerable<IReadOnlyList<string>> rows,
        int textColumns = 1
    )
    {
        var body = string.Concat(rows.Select(row => Row("td", row)));
        return Add(
            $"<div class=\"table\"><table>\n<thead>{Row("th", header)}</thead>\n<tbody>\n{body}</tbody></table></div>"
        );

        string Row(string tag, IReadOnlyList<string> cells) =>
            $"<tr>{string.Concat(cells.Select((cell, i) => $"<{tag}{(i < textColumns ? "" : " class=\"number\"")}>{Escape(cell)}</{tag}>"))}</tr>\n";
    }

    public Section Figures(params IEnumerable<Figure> figures)
    {
        foreach (var figure in figures)
            _blocks.Add(page => page.Embed(figure));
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
            html.Append(block(page)).Append('\n');
        html.Append("</section>\n");
    }

    private Section Add(string html)
    {
        _blocks.Add(_ => html);
        return this;
    }
}
