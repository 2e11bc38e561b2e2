using System.Text.RegularExpressions;
using DocumentFormat.OpenXml.Wordprocessing;
using JointThReg.Report.Pages;

namespace JointThReg.Report.Manuscript;

/// <summary>A table as wide as the text, with three rules and no grid, as journals print them.</summary>
internal static partial class WordTable
{
    /// <summary>Starts a cell that stands under a heading row.</summary>
    public const char Indent = '\u2003';

    /// <summary>In twentieths of a point.</summary>
    private const double Width = WordFile.TextMillimetres * 1440 / 25.4;

    /// <summary>With more columns, an estimate and its interval do not fit on one line.</summary>
    private const int ColumnsOfOneLine = 5;

    /// <summary>A longer table does not fit on a page.</summary>
    private const int RowsKeptTogether = 36;

    public static Table Of(Block.Table table)
    {
        var rows = table.Rows.Select(row => row.Select(Lines).ToArray()).ToList();
        // Each column by its longest line, or by the longest word of its heading.
        var shares = table
            .Header.Select(
                (heading, j) =>
                    3.0
                    + Math.Min(
                        36,
                        rows.SelectMany(row => row[j]).Concat(heading.Split(' ')).Max(line => line.Length)
                    )
            )
            .ToList();
        var widths = shares.ConvertAll(share => $"{Width * share / shares.Sum():F0}");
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
            new TableRow(table.Header.Select(Heading))
            {
                TableRowProperties = new(new CantSplit(), new TableHeader()),
            },
            .. rows.Select(row => new TableRow(row.Select(Entry))
            {
                TableRowProperties = new(new CantSplit()),
            }),
        ]);

        string[] Lines(string text, int column) =>
            column >= table.TextColumns && table.Header.Count > ColumnsOfOneLine
                ? SecondPart().Split(text, 2)
                : [text];

        TableCell Heading(string text, int column)
        {
            var cell = Cell(WordStyles.Line(WordStyles.Cell, "", text), column, keep: true);
            cell.TableCellProperties!.TableCellBorders = new(Rule<BottomBorder>());
            cell.TableCellProperties.TableCellVerticalAlignment = new()
            {
                Val = TableVerticalAlignmentValues.Bottom,
            };
            return cell;
        }

        TableCell Entry(string[] lines, int column)
        {
            var paragraph = WordStyles.Line(WordStyles.Cell, lines[0].TrimStart(Indent));
            paragraph.ParagraphProperties!.Indentation = lines[0].StartsWith(Indent)
                ? new() { Left = "200" }
                : null;
            if (lines is [_, var second])
                paragraph.Append(new Run(new Break()), WordStyles.Words(second));
            return Cell(paragraph, column, keep: rows.Count <= RowsKeptTogether);
        }

        TableCell Cell(Paragraph paragraph, int column, bool keep)
        {
            var look = paragraph.ParagraphProperties!;
            look.KeepNext = keep ? new() : null;
            look.Justification =
                column < table.TextColumns ? null : new() { Val = JustificationValues.Right };
            return new(paragraph)
            {
                TableCellProperties = new()
                {
                    TableCellWidth = new() { Type = TableWidthUnitValues.Dxa, Width = widths[column] },
                },
            };
        }
    }

    private static T Rule<T>()
        where T : BorderType, new() => new() { Val = BorderValues.Single, Size = 6 };

    /// <summary>The space before an interval, or before the second of two risks.</summary>
    [GeneratedRegex(@" (?=\(|v )")]
    private static partial Regex SecondPart();
}
