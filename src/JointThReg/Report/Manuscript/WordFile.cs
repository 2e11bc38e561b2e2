using System.Diagnostics;
using DocumentFormat.OpenXml;
using DocumentFormat.OpenXml.Packaging;
using DocumentFormat.OpenXml.Wordprocessing;
using JointThReg.Report.Pages;
using JointThReg.Report.Plots;
using JointThReg.Report.Print;
using Art = DocumentFormat.OpenXml.Drawing;
using Pictures = DocumentFormat.OpenXml.Drawing.Pictures;
using Placing = DocumentFormat.OpenXml.Drawing.Wordprocessing;

namespace JointThReg.Report.Manuscript;

/// <summary>Sections as a Word document on A4, with tables and text that can be edited, and the figures as PNG.</summary>
internal sealed class WordFile
{
    /// <summary>Starts a table's cell that stands under a heading row.</summary>
    public const char Indent = '\u2003';

    /// <summary>Between the margins.</summary>
    public const double TextMillimetres = 170;

    /// <summary>Leaves room for a caption.</summary>
    private const double FigureMillimetres = 210;

    /// <summary>A twentieth of a point, as are the page's sizes.</summary>
    private const double TwipsPerMillimetre = 1440 / 25.4;
    private const int Margin = 1134;

    /// <summary>A longer table does not fit on a page.</summary>
    private const int RowsKeptTogether = 36;

    private readonly MainDocumentPart _main;
    private readonly IReadOnlyList<PrintedFigure> _figures;

    private WordFile(MainDocumentPart main, IReadOnlyList<PrintedFigure> figures) => (_main, _figures) = (main, figures);

    /// <param name="sections">One with no title has no heading.</param>
    /// <param name="figures">Those of the sections, in their order.</param>
    public static byte[] Of(string title, IEnumerable<Section> sections, IReadOnlyList<PrintedFigure> figures)
    {
        using var stream = new MemoryStream();
        using (var package = WordprocessingDocument.Create(stream, WordprocessingDocumentType.Document))
        {
            var main = package.AddMainDocumentPart();
            main.AddNewPart<StyleDefinitionsPart>().Styles = WordStyles.All();
            main.AddNewPart<NumberingDefinitionsPart>().Numbering = WordStyles.Bullets();
            // Without this, Word opens it in compatibility mode.
            main.AddNewPart<DocumentSettingsPart>().Settings = new(
                new Compatibility(
                    new CompatibilitySetting
                    {
                        Name = CompatSettingNameValues.CompatibilityMode,
                        Uri = "http://schemas.microsoft.com/office/word",
                        Val = "15",
                    }
                )
            );
            var (file, body) = (new WordFile(main, figures), new Body(Line(WordStyles.Title, title)));
            foreach (var section in sections)
            {
                if (section.Title != "")
                    body.Append(Line(WordStyles.Heading, section.Title));
                body.Append(section.Blocks.SelectMany(file.Elements));
            }
            body.Append(
                new SectionProperties(
                    new PageSize { Width = 11906, Height = 16838 },
                    new PageMargin { Top = Margin, Bottom = Margin, Left = Margin, Right = Margin, Header = 0, Footer = 0, Gutter = 0 }
                )
            );
            main.Document = new(body);
        }
        return stream.ToArray();
    }

    private IEnumerable<OpenXmlElement> Elements(Block block) =>
        block switch
        {
            Block.Paragraph(var text) => [Line(WordStyles.Body, text)],
            Block.Note(var text) => [Line(WordStyles.Note, text)],
            Block.Callout(var verdict, var lead, var text) =>
            [
                Line(verdict == Verdict.Good ? WordStyles.Body : WordStyles.Alert, " " + text, lead),
            ],
            Block.List(var items) => items.Select(item => Line(WordStyles.Bullet, item)),
            Block.Table table => [Grid(table)],
            Block.Picture(var figure) => Picture(figure),
            _ => throw new UnreachableException(),
        };

    /// <param name="lead">In bold, before the text.</param>
    private static Paragraph Line(string style, string text, string lead = "")
    {
        var paragraph = new Paragraph { ParagraphProperties = new() { ParagraphStyleId = new() { Val = style } } };
        foreach (var (part, bold) in new[] { (lead, true), (text, false) })
            if (part != "")
                paragraph.Append(
                    new Run(new Text(Markup.ForXml(part)) { Space = SpaceProcessingModeValues.Preserve })
                    {
                        RunProperties = bold ? new(new Bold()) : null,
                    }
                );
        return paragraph;
    }

    /// <summary>With three rules and no grid, as journals print them.</summary>
    private static Table Grid(Block.Table table)
    {
        // Each column by its longest cell, or by the longest word of its heading.
        var shares = table
            .Header.Select((heading, j) => 3.0 + Math.Min(36, table.Rows.Select(row => row[j]).Concat(heading.Split(' ')).Max(cell => cell.Length)))
            .ToList();
        var widths = shares.ConvertAll(share => $"{TextMillimetres * TwipsPerMillimetre * share / shares.Sum():F0}");
        return new([
            new TableProperties(
                new TableWidth { Type = TableWidthUnitValues.Pct, Width = "5000" },
                new TableBorders(Rule<TopBorder>(), Rule<BottomBorder>()),
                new TableCellMarginDefault(
                    new TableCellLeftMargin { Type = TableWidthValues.Dxa, Width = 60 },
                    new TableCellRightMargin { Type = TableWidthValues.Dxa, Width = 60 }
                )
            ),
            new TableGrid(widths.Select(width => new GridColumn { Width = width })),
            Row(table.Header, isHeader: true),
            .. table.Rows.Select(row => Row(row, isHeader: false)),
        ]);

        TableRow Row(IReadOnlyList<string> cells, bool isHeader) =>
            new(cells.Select((text, j) => Cell(text, j, isHeader)))
            {
                TableRowProperties = isHeader ? new(new CantSplit(), new TableHeader()) : new(new CantSplit()),
            };

        TableCell Cell(string text, int column, bool isHeader)
        {
            var line = isHeader ? Line(WordStyles.Cell, "", text) : Line(WordStyles.Cell, text.TrimStart(Indent));
            var look = line.ParagraphProperties!;
            look.KeepNext = isHeader || table.Rows.Count <= RowsKeptTogether ? new() : null;
            look.Indentation = text.StartsWith(Indent) ? new() { Left = "200" } : null;
            look.Justification = column < table.TextColumns ? null : new() { Val = JustificationValues.Right };
            return new(line)
            {
                TableCellProperties = new()
                {
                    TableCellWidth = new() { Type = TableWidthUnitValues.Dxa, Width = widths[column] },
                    TableCellBorders = isHeader ? new(Rule<BottomBorder>()) : null,
                    TableCellVerticalAlignment = isHeader ? new() { Val = TableVerticalAlignmentValues.Bottom } : null,
                },
            };
        }

        static T Rule<T>()
            where T : BorderType, new() => new() { Val = BorderValues.Single, Size = 6 };
    }

    private OpenXmlElement[] Picture(Figure figure)
    {
        var (index, printed) = _figures.Index().First(one => one.Item.Figure.Name == figure.Name);
        var part = _main.AddImagePart(ImagePartType.Png);
        part.FeedData(new MemoryStream(printed.Png));

        // Drawings are measured in units of which a millimetre has 36,000.
        var (size, id, name) = (printed.Millimetres, (uint)index + 1, $"{figure.Name}.png");
        var scale = 36_000 * Math.Min(1, Math.Min(TextMillimetres / size.Width, FigureMillimetres / size.Height));
        var (width, height) = ((long)(scale * size.Width), (long)(scale * size.Height));
        var picture = new Pictures.Picture(
            new Pictures.NonVisualPictureProperties(
                new Pictures.NonVisualDrawingProperties { Id = id, Name = name },
                new Pictures.NonVisualPictureDrawingProperties()
            ),
            new Pictures.BlipFill(new Art.Blip { Embed = _main.GetIdOfPart(part) }, new Art.Stretch(new Art.FillRectangle())),
            new Pictures.ShapeProperties(
                new Art.Transform2D(new Art.Offset { X = 0, Y = 0 }, new Art.Extents { Cx = width, Cy = height }),
                new Art.PresetGeometry { Preset = Art.ShapeTypeValues.Rectangle }
            )
        );
        var inline = new Placing.Inline(
            new Placing.Extent { Cx = width, Cy = height },
            new Placing.DocProperties { Id = id, Name = name, Description = Markup.ForXml(figure.Title) },
            new Art.Graphic(new Art.GraphicData(picture) { Uri = picture.NamespaceUri })
        );
        var holder = Line(WordStyles.Picture, "");
        holder.Append(new Run(new Drawing(inline)));
        return [holder, Line(WordStyles.Caption, $" {figure.Caption} [{name}]", $"Figure {id}. {figure.Title}.")];
    }
}
