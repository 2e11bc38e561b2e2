using System.Text.RegularExpressions;
using JointThReg.Data.Tables;
using JointThReg.Specification;

namespace JointThReg.Data.Columns;

/// <summary>
/// Turns a file's decimal commas into points. "1,718" and "1.718" may each be a thousand times the other, so
/// some other number must show which mark the file has.
/// </summary>
internal static partial class DecimalMarks
{
    /// <param name="all">Of one table, without those whose cells are names even where they look like numbers.</param>
    /// <param name="codes">Those in which the user names a cell as it is written, so that its <see cref="Thousands"/> stay.</param>
    public static void Apply(
        List<TextColumn> all,
        DecimalMark? stated,
        Findings findings,
        params TextColumn[] codes
    )
    {
        if (all is not [{ Table: var table }, ..])
            return;
        var hasSemicolons = table is FileTable { HasSemicolons: true };
        var columns = all.FindAll(IsMostlyNumbers);
        var ungrouped = columns
            .Where(column => !codes.Contains(column) && Thousands.RemoveEvident(column, stated))
            .ToHashSet();
        var (showsPoint, showsComma) = (Shows(columns, HasPoint), Shows(columns, HasComma));
        var converted = new List<string>();
        foreach (var column in columns)
        {
            // A spreadsheet that writes commas leaves the points in whatever it took for text.
            var isMixed = showsPoint && showsComma && hasSemicolons;
            var mark = stated
                ?? (
                    isMixed ? OwnMark(column)
                    : showsPoint ? DecimalMark.Point
                    : showsComma ? DecimalMark.Comma
                    : null
                );
            if (
                mark is { } known
                && !codes.Contains(column)
                && Thousands.RemoveBeside(column, known, stated is not null)
            )
                ungrouped.Add(column);
            if (mark is null)
            {
                RefuseFirst(column, HasComma, "comma", Choose("comma"), findings);
                if (hasSemicolons && (isMixed || !Shows(all, HasPoint)))
                    RefuseFirst(column, HasPoint, "point", Choose("point"), findings);
            }
            else if (mark == DecimalMark.Comma && Convert(column, findings))
                converted.Add(column.Name);
            if (stated is null && mark != DecimalMark.Comma)
                WarnOfThousands(column, findings);
        }
        if (ungrouped.Count > 0)
            findings.Notes.Add(
                $"{table.File.Name} has thousands separators in {Spelling.List([.. columns.Where(ungrouped.Contains).Select(column => column.Name)], 10)}."
            );
        if (converted.Count > 0)
            findings.Notes.Add($"{table.File.Name} has decimal commas in {Spelling.List(converted, 10)}.");

        static string Choose(string mark) =>
            $"Give --decimal {mark} if it marks decimals, or --decimal {(mark == "comma" ? "point" : "comma")} if it marks thousands.";
    }

    /// <summary>As in 850, 920 and 1.013: whole numbers, and far smaller ones with just three decimals.</summary>
    private static void WarnOfThousands(TextColumn column, Findings findings)
    {
        if (column.FindWritten(HasPoint) is < 0 || Shows([column], HasPoint))
            return;
        var numbers = column
            .Cells.Where(text => Cell.Number(text) is not null)
            .ToLookup(HasPoint, text => Math.Abs(Cell.Number(text)!.Value));
        if (
            numbers[true].Any()
            && numbers[false].Count(whole => whole >= 100 && whole > numbers[true].First()) >= 3
            && numbers[false].Max() < 1000
        )
            findings.Warnings.Add(
                $"{Spelling.Quote(column.Name)} has whole numbers up to {numbers[false].Max()}, and others like {column.Quote(column.FindWritten(HasPoint))}, read as decimals. "
                    + "If the point marks thousands, give --decimal comma."
            );
    }

    private static DecimalMark? OwnMark(TextColumn column) =>
        Shows([column], IsNumberWithPoint) ? DecimalMark.Point
        : Shows([column], HasComma) ? DecimalMark.Comma
        : Shows([column], HasPoint) ? DecimalMark.Point
        : null;

    private static bool Convert(TextColumn column, Findings findings)
    {
        RefuseFirst(
            column,
            text => IsNumberWithPoint(text) || (HasPoint(text) && Grouped().IsMatch(text)),
            "point",
            "The file has decimal commas: write it with one, or give --decimal comma if every such point marks thousands.",
            findings
        );
        var (cells, changed) = (column.Cells, false);
        for (var row = 0; row < cells.Count; row++)
            if (HasComma(cells[row]))
                (cells[row], changed) = (cells[row].Replace(',', '.'), true);
        return column.HadCommas = changed;
    }

    private static bool Shows(IEnumerable<TextColumn> columns, Func<string, bool> hasMark) =>
        columns.Any(column => column.FindWritten(text => hasMark(text) && !Grouped().IsMatch(text)) >= 0);

    /// <summary>A category may have a level such as "1,2" among its words.</summary>
    private static bool IsMostlyNumbers(TextColumn column)
    {
        if (!column.Cells.Exists(HasComma))
            return true;
        var values = column.Cells.Where(text => !Cell.IsMissing(text)).ToHashSet();
        return 2
                * values.Count(text =>
                    HasComma(text) || Thousands.HasSeparator(text) || Cell.Reading(text) is not null
                )
            >= values.Count;
    }

    private static void RefuseFirst(
        TextColumn column,
        Predicate<string> hasMark,
        string mark,
        string remedy,
        Findings findings
    )
    {
        if (column.FindWritten(hasMark) is >= 0 and var row)
            findings.Add(
                column,
                $"The {mark} in {column.Quote(row)} may mark decimals or thousands.",
                remedy,
                row
            );
    }

    private static bool IsNumberWithPoint(string text) => text.Contains('.') && Cell.Number(text) is not null;

    private static bool HasPoint(string text) => text.Contains('.') && Cell.Reading(text) is not null;

    private static bool HasComma(string text) =>
        text.Contains(',') && Cell.Reading(text.Replace(',', '.')) is not null;

    [GeneratedRegex(@"^[^\d.,]*[1-9]\d{0,2}[.,]\d{3}$")]
    private static partial Regex Grouped();
}
