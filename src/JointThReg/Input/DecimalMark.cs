using System.Text.RegularExpressions;
using JointThReg.Specification;

namespace JointThReg.Input;

/// <summary>Where spreadsheets put semicolons between cells, they write 1718 as "1.718".</summary>
internal static partial class DecimalMark
{
    /// <summary>Refuses such numbers, unless another shows that a point is the file's decimal mark.</summary>
    public static void Check(IReadOnlyCollection<TextColumn> columns, Findings findings)
    {
        if (
            columns.SelectMany(column => column.Cells).Any(text => HasPoint(text) && !Grouped().IsMatch(text))
        )
            return;
        foreach (var column in columns)
        {
            if (column.Cells.FindIndex(HasPoint) is >= 0 and var row)
                findings.Add(
                    column.Problem(
                        row,
                        $"In a file with semicolons, the point in {Spelling.Quote(column.Cells[row])} may mark decimals or thousands.",
                        "Save the file with commas between cells, decimal points, and no thousands separator."
                    )
                );
        }
    }

    private static bool HasPoint(string text) => text.Contains('.') && Cell.Reading(text) is not null;

    [GeneratedRegex(@"^[^\d.]*[1-9]\d{0,2}\.\d{3}$")]
    private static partial Regex Grouped();
}
