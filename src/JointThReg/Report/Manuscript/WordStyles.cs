using DocumentFormat.OpenXml;
using DocumentFormat.OpenXml.Wordprocessing;
using JointThReg.Report.Plots;

namespace JointThReg.Report.Manuscript;

/// <summary>The look of the Word file. All of it is in named styles, so that a journal's template can replace it.</summary>
internal static class WordStyles
{
    public const string Body = "Normal";
    public const string Title = "Title";
    public const string Heading = "Heading1";
    public const string Caption = "Caption";
    public const string Bullet = "ListBullet";
    public const string Note = "TableNote";
    public const string Alert = "Alert";
    public const string Cell = "TableText";
    public const string Picture = "Figure";

    private const string Font = "Arial";

    public static Styles All() =>
        new(
            new DocDefaults(
                new RunPropertiesDefault(
                    new RunPropertiesBaseStyle(
                        new RunFonts
                        {
                            Ascii = Font,
                            HighAnsi = Font,
                            ComplexScript = Font,
                        },
                        new Languages { Val = "en-GB" }
                    )
                )
            ),
            Of(Body, "Normal", 10, false, Spacing(0, 8, 1.15)),
            Of(Title, "Title", 16, true, Spacing(0, 8)),
            Of(Heading, "heading 1", 12, true, new KeepNext(), Spacing(16, 6), new OutlineLevel { Val = 0 }),
            Of(Caption, "caption", 9, false, new KeepLines(), Spacing(4, 16)),
            Of(
                Bullet,
                "List Bullet",
                10,
                false,
                new NumberingProperties(new NumberingId { Val = 1 }),
                Spacing(0, 4, 1.15)
            ),
            Of(Note, "Table Note", 8, false, new KeepLines(), Spacing(4, 8)),
            Of(
                Alert,
                "Alert",
                10,
                false,
                new ParagraphBorders(
                    new LeftBorder
                    {
                        Val = BorderValues.Single,
                        Size = 24,
                        Space = 6,
                        Color = "D55E00",
                    }
                ),
                new Shading { Val = ShadingPatternValues.Clear, Fill = "FDF1E7" },
                Spacing(4, 8, 1.15)
            ),
            Of(Cell, "Table Text", 9, false, Spacing(1.5, 1.5)),
            Of(Picture, "Figure", 10, false, new KeepNext(), Spacing(8, 0))
        );

    /// <summary>What <see cref="Bullet"/> refers to.</summary>
    public static Numbering Bullets() =>
        new(
            new AbstractNum(
                new Level(
                    new NumberingFormat { Val = NumberFormatValues.Bullet },
                    new ParagraphStyleIdInLevel { Val = Bullet },
                    new LevelText { Val = "•" },
                    new PreviousParagraphProperties(new Indentation { Left = "360", Hanging = "360" })
                )
                {
                    LevelIndex = 0,
                }
            )
            {
                AbstractNumberId = 0,
            },
            new NumberingInstance(new AbstractNumId { Val = 0 }) { NumberID = 1 }
        );

    /// <summary>A paragraph in one of these styles.</summary>
    /// <param name="lead">In bold, before the text.</param>
    public static Paragraph Line(string style, string text, string lead = "")
    {
        var paragraph = new Paragraph
        {
            ParagraphProperties = new() { ParagraphStyleId = new() { Val = style } },
        };
        if (lead != "")
            paragraph.AppendChild(Words(lead)).RunProperties = new(new Bold());
        paragraph.Append(Words(text));
        return paragraph;
    }

    public static Run Words(string text) =>
        new(new Text(Markup.ForXml(text)) { Space = SpaceProcessingModeValues.Preserve });

    /// <param name="paragraph">In the order of the schema.</param>
    private static Style Of(
        string id,
        string name,
        int points,
        bool bold,
        params OpenXmlElement[] paragraph
    ) =>
        new()
        {
            Type = StyleValues.Paragraph,
            StyleId = id,
            Default = id == Body ? true : null,
            StyleName = new() { Val = name },
            BasedOn = id == Body ? null : new() { Val = Body },
            StyleParagraphProperties = new(paragraph),
            StyleRunProperties = new()
            {
                Bold = bold ? new() : null,
                FontSize = new() { Val = $"{2 * points}" },
            },
        };

    /// <summary>Before and after in points, and between lines as a multiple.</summary>
    private static SpacingBetweenLines Spacing(double before, double after, double lines = 1) =>
        new()
        {
            Before = $"{20 * before}",
            After = $"{20 * after}",
            Line = $"{240 * lines:F0}",
            LineRule = LineSpacingRuleValues.Auto,
        };
}
