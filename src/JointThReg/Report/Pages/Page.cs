using System.Text;
using JointThReg.Report.Plots;
using static JointThReg.Report.Plots.Markup;

namespace JointThReg.Report.Pages;

/// <summary>One HTML file that needs no other, and an SVG file for each of its figures.</summary>
internal sealed class Page
{
    public const string FileName = "report.html";
    public const string FiguresFolder = "figures";

    // The page has no script and loads nothing; this makes the browser hold it to that.
    private const string Policy = "default-src 'none'; style-src 'unsafe-inline'; img-src data:";

    private readonly Dictionary<string, string> _files = [];

    /// <summary>Draws everything now, so that a fault leaves no file half written.</summary>
    public Page(string title, string subtitle, IReadOnlyList<Section> sections)
    {
        var body = new StringBuilder();
        foreach (var section in sections)
            section.AppendTo(body, this);
        var links = sections.Select(section =>
            $"<a href=\"#{Escape(section.Id)}\">{Escape(section.Title)}</a>"
        );
        using var styles = new StreamReader(typeof(Page).Assembly.GetManifestResourceStream("page.css")!);
        _files[FileName] = $"""
            <!DOCTYPE html>
            <html lang="en">
            <head>
            <meta charset="utf-8">
            <meta http-equiv="Content-Security-Policy" content="{Policy}">
            <meta name="viewport" content="width=device-width, initial-scale=1">
            <link rel="icon" href="data:,">
            <title>{Escape(title)}</title>
            <style>
            {styles.ReadToEnd()}</style>
            </head>
            <body>
            <header>
            <h1>{Escape(title)}</h1>
            <p>{Escape(subtitle)}</p>
            <nav>{string.Join('\n', links)}</nav>
            </header>
            <main>
            {body}</main>
            <footer>Written by jthr {Product.Version}.</footer>
            </body>
            </html>

            """;
    }

    /// <summary>Each file's text, by its name relative to the folder: the figures, then the page.</summary>
    public IReadOnlyDictionary<string, string> Files => _files;

    public void Write(string folder)
    {
        foreach (var (name, text) in _files)
        {
            var path = Path.Combine(folder, name);
            Directory.CreateDirectory(Path.GetDirectoryName(path)!);
            File.WriteAllText(path, text);
        }
    }

    /// <summary>For <see cref="Section"/>: numbers the figure, keeps it for its file, and returns its HTML.</summary>
    public string Embed(Figure figure)
    {
        var (file, svg) = ($"{FiguresFolder}/{figure.Name}.svg", figure.ToSvg());
        _files.Add(file, svg);
        return $"<figure id=\"figure-{figure.Name}\">\n{svg}<figcaption><strong>Figure {_files.Count}. {Escape(figure.Title)}.</strong> "
            + $"{Escape(figure.Caption)} <span class=\"file\">{file}</span></figcaption>\n</figure>";
    }
}
