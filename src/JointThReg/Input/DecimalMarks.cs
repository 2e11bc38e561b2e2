using System.Text.RegularExpressions;
using JointThReg.Specification;

namespace JointThReg.Input;

/// <summary>
/// Turns a file's decimal commas into points. "1,718" and "1.718" may each be a thousand times the other, so
/// some other number must show which mark the file has.
/// </summary>
internal static partial class DecimalMarks
{
    /// <param name="labels">Columns whose cells are names, even where they look like numbers.</param>
    public static void Apply(
        TextTable table,
        DecimalMark? stated,
        IReadOnlyCollection<TextColumn?> labels,
        Findings findings
    )
    {
        List<TextColumn> columns =
        [
            .. table.Columns.Where(column => !labels.Contains(column) && IsMostlyNumbers(column)),
        ];
        var hasCommas = columns.Exists(column => column.Cells.Exists(HasComma));
        var mark = stated
            ?? (
                Shows(columns, HasPoint) ? DecimalMark.Point
                : Shows(columns, HasComma) ? DecimalMark.Comma
                : null
            );
        if (mark is null && hasCommas)
            RefuseFirst(
                columns,
                HasComma,
                "comma",
                "Give --decimal comma if it marks decimals; otherwise save the file with no thousands separator.",
                findings
            );
        else if (mark is null && table.HasSemicolons && !Shows(table.Columns, HasPoint))
            RefuseFirst(
                columns,
                HasPoint,
                "point",
                "Give --decimal point if it marks decimals; otherwise save the file with no thousands separator.",
                findings
            );
        if (mark != DecimalMark.Comma)
            return;

        RefuseFirst(
            columns,
            HasPoint,
            "point",
            "The file has decimal commas: write it with one, or with no thousands separator.",
            findings
        );
        foreach (var cells in columns.Select(column => column.Cells))
            for (var row = 0; row < cells.Count; row++)
                if (HasComma(cells[row]))
                    cells[row] = cells[row].Replace(',', '.');
        if (hasCommas)
            findings.Notes.Add($"{table.File.Name} has decimal commas.");
    }

    private static bool Shows(IEnumerable<TextColumn> columns, Func<string, bool> hasMark) =>
        columns.Any(column => column.Cells.Exists(text => hasMark(text) && !Grouped().IsMatch(text)));

    /// <summary>A category may have a level such as "1,2" among its words.</summary>
    private static bool IsMostlyNumbers(TextColumn column)
    {
        if (!column.Cells.Exists(HasComma))
            return true;
        var values = column.Cells.Where(text => !Cell.IsMissing(text)).ToHashSet();
        return 2 * values.Count(text => HasComma(text) || Cell.Reading(text) is not null) >= values.Count;
    }

    private static void RefuseFirst(
        List<TextColumn> columns,
        Predicate<string> hasMark,
        string mark,
        string remedy,
        Findings findings
    )
    {
        foreach (var column in columns)
            if (column.Cells.FindIndex(hasMark) is >= 0 and var row)
                findings.Add(
                    column.Problem(
                        row,
                        $"The {mark} in {Spelling.Quote(column.Cells[row])} may mark decimals or thousands.",
                        remedy
                    )
                );
    }

    private static bool HasPoint(string text) => text.Contains('.') && Cell.Reading(text) is not null;

    private static bool HasComma(string text) =>
        text.Contains(',') && Cell.Reading(text.Replace(',', '.')) is not null;

    [GeneratedRegex(@"^[^\d.,]*[1-9]\d{0,2}[.,]\d{3}$")]
    private static partial Regex Grouped();
}
