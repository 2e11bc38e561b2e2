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
    /// <summary>Between the margins.</summary>
    public const double TextMillimetres = 170;

    /// <summary>Leaves room for a caption.</summary>
    private const double FigureMillimetres = 210;

    /// <summary>20 mm in twentieths of a point, as are the page's sizes.</summary>
    private const int Margin = 1134;

    private readonly MainDocumentPart _main;
    private readonly IReadOnlyList<PrintedFigure> _figures;

    private WordFile(MainDocumentPart main, IReadOnlyList<PrintedFigure> figures) =>
        (_main, _figures) = (main, figures);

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
            var (file, body) = (
                new WordFile(main, figures),
                new Body(WordStyles.Line(WordStyles.Title, title))
            );
            foreach (var section in sections)
            {
                if (section.Title != "")
                    body.Append(WordStyles.Line(WordStyles.Heading, section.Title));
                foreach (var element in section.Blocks.SelectMany(file.Elements))
                    Append(body, element);
            }
            body.Append(
                new SectionProperties(
                    new PageSize { Width = 11906, Height = 16838 },
                    new PageMargin
                    {
                        Top = Margin,
                        Bottom = Margin,
                        Left = Margin,
                        Right = Margin,
                        Header = 0,
                        Footer = 0,
                        Gutter = 0,
                    }
                )
            );
            main.Document = new(body);
        }
        return stream.ToArray();
    }

    private static void Append(Body body, OpenXmlElement element)
    {
        // Word joins tables that touch.
        if (element is Table && body.LastChild is Table)
            body.Append(WordStyles.Line(WordStyles.Note, ""));
        else if (
            element is Table
            && body.LastChild is Paragraph { ParagraphProperties: { } look }
            && look.ParagraphStyleId?.Val == WordStyles.Body
        )
            look.KeepNext = new();
        body.Append(element);
    }

    private IEnumerable<OpenXmlElement> Elements(Block block) =>
        block switch
        {
            Block.Paragraph(var text) => [WordStyles.Line(WordStyles.Body, text)],
            Block.Note(var text) => [WordStyles.Line(WordStyles.Note, text)],
            Block.Callout(var verdict, var lead, var text) =>
            [
                WordStyles.Line(
                    verdict == Verdict.Good ? WordStyles.Body : WordStyles.Alert,
                    " " + text,
                    lead
                ),
            ],
            Block.List(var items) => items.Select(item => WordStyles.Line(WordStyles.Bullet, item)),
            Block.Table table => [WordTable.Of(table)],
            Block.Picture(var figure) => Picture(figure),
            _ => throw new UnreachableException(),
        };

    private OpenXmlElement[] Picture(Figure figure)
    {
        var (index, printed) = _figures.Index().First(one => one.Item.Figure.Name == figure.Name);
        var part = _main.AddImagePart(ImagePartType.Png);
        part.FeedData(new MemoryStream(printed.Png));

        // Drawings are measured in units of which a millimetre has 36,000.
        var (size, id, name) = (printed.Millimetres, (uint)index + 1, $"{figure.Name}.png");
        var scale =
            36_000 * Math.Min(1, Math.Min(TextMillimetres / size.Width, FigureMillimetres / size.Height));
        var (width, height) = ((long)(scale * size.Width), (long)(scale * size.Height));
        var picture = new Pictures.Picture(
            new Pictures.NonVisualPictureProperties(
                new Pictures.NonVisualDrawingProperties { Id = id, Name = name },
                new Pictures.NonVisualPictureDrawingProperties()
            ),
            new Pictures.BlipFill(
                new Art.Blip { Embed = _main.GetIdOfPart(part) },
                new Art.Stretch(new Art.FillRectangle())
            ),
            new Pictures.ShapeProperties(
                new Art.Transform2D(
                    new Art.Offset { X = 0, Y = 0 },
                    new Art.Extents { Cx = width, Cy = height }
                ),
                new Art.PresetGeometry { Preset = Art.ShapeTypeValues.Rectangle }
            )
        );
        var inline = new Placing.Inline(
            new Placing.Extent { Cx = width, Cy = height },
            new Placing.DocProperties
            {
                Id = id,
                Name = name,
                Description = Markup.ForXml(figure.Title),
            },
            new Art.Graphic(new Art.GraphicData(picture) { Uri = picture.NamespaceUri })
        );
        var holder = WordStyles.Line(WordStyles.Picture, "");
        holder.Append(new Run(new Drawing(inline)));
        return
        [
            holder,
            WordStyles.Line(
                WordStyles.Caption,
                $" {figure.Caption} [{name}]",
                $"Figure {id}. {figure.Title}."
            ),
        ];
    }
}
