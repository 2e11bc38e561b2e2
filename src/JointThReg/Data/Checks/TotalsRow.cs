using System.Text.RegularExpressions;
using JointThReg.Data.Tables;

namespace JointThReg.Data.Checks;

/// <summary>Notices a spreadsheet's row of totals, which can pass for one more subject.</summary>
internal static partial class TotalsRow
{
    public static void Check(SourceTable table, Findings findings)
    {
        const int MostRows = 3;
        for (var row = Math.Max(0, table.Rows.Count - MostRows); row < table.Rows.Count; row++)
            foreach (var column in table.Columns)
                if (
                    column.Cells[row] is var text
                    && Label().IsMatch(text)
                    && column.Cells.IndexOf(text) == row
                    && column.Cells.LastIndexOf(text) == row
                )
                    findings.Suspect(
                        column.Problem(
                            row,
                            $"{Spelling.Quote(text)} looks like the label of a row of totals, which is read as data.",
                            "If it is, remove the row."
                        )
                    );
    }

    [GeneratedRegex(@"^((grand )?totals?|sum|mean|average):?$", RegexOptions.IgnoreCase)]
    private static partial Regex Label();
}
