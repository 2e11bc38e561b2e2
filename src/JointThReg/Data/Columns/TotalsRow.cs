using System.Text.RegularExpressions;
using JointThReg.Data.Tables;

namespace JointThReg.Data.Columns;

/// <summary>Leaves out a spreadsheet's last rows of totals, which can pass for more subjects; and names any that may be one.</summary>
internal static partial class TotalsRow
{
    /// <summary>Enough for a count, a sum, a mean, an SD, a median and a range.</summary>
    private const int MostRows = 8;

    /// <param name="ids">Null when each row is a subject.</param>
    public static void Remove(FileTable table, TextColumn? ids, Findings findings)
    {
        for (var removed = 0; removed < MostRows && table.Rows.Count > 1; removed++)
        {
            var last = table.Rows.Count - 1;
            if (Evidence(table, ids, last) is not { } evidence)
                break;
            findings.Notes.Add(
                $"Row {table.Rows[last]} of {table.File.Name} holds totals ({evidence}), and is not read as data."
            );
            table.Retain(row => row != last);
        }
        WarnOfOthers(table, ids, findings);
    }

    /// <summary>Null unless the row can be nothing but totals.</summary>
    private static string? Evidence(SourceTable table, TextColumn? ids, int row)
    {
        if (ids is not null && ids.IsFilled(row))
            return IsLabel(ids, row) && StrayRows.IsNoId(ids, row) ? ids.Quote(row) : null;

        // Without ids, a word is a label only where it can be no level of a category.
        var label = table.Columns.FirstOrDefault(column =>
            ids is not null
                ? IsLabel(column, row)
                : Total().IsMatch(column.Cells[row]) && StrayRows.IsNoId(column, row)
        );
        if (label is not null)
            return label.Quote(row);
        List<string> sums =
        [
            .. table.Columns.Where(column => IsSum(column, row)).Select(column => column.Name),
        ];
        return sums.Count >= (ids is null ? 2 : 1) ? $"the sums of {Spelling.List(sums, 3)}" : null;
    }

    private static void WarnOfOthers(SourceTable table, TextColumn? ids, Findings findings)
    {
        var last = table.Rows.Count - 1;
        foreach (var column in table.Columns)
        {
            // A subtotal stands anywhere, with its label among the ids.
            for (var row = column == ids ? 0 : Math.Max(0, last - 2); row <= last; row++)
                if (
                    column.Cells[row] is var text
                    && text.Length > 1
                    && !char.IsAsciiDigit(text[^1])
                    && Total().IsMatch(text)
                    && (column == ids || column.Cells.IndexOf(text) == column.Cells.LastIndexOf(text))
                )
                {
                    Suspect(
                        column,
                        row,
                        $"{Spelling.Quote(text)} looks like the label of a row of totals, which is read as data."
                    );
                    break;
                }
        }
        if (ids is not null && last > 0 && ids.Cells.FindIndex(Cell.IsMissing) == last)
            Suspect(ids, last, "Only the last row has no id, as a row of totals or a note has none.");

        void Suspect(TextColumn column, int row, string message) =>
            findings.Suspect(column.Problem(row, message, "If it is one, remove the row."));
    }

    private static bool IsLabel(TextColumn column, int row) =>
        Total().IsMatch(column.Cells[row]) || Statistic().IsMatch(column.Cells[row]);

    private static bool IsSum(TextColumn column, int row)
    {
        const int FewestTerms = 3;
        if (Number(column.Cells[row]) is not (> 0 and var total))
            return false;
        var (sum, terms) = (0.0, 0);
        for (var above = 0; above < row; above++)
            if (Number(column.Cells[above]) is { } term && term != 0)
                (sum, terms) = (sum + term, terms + 1);
        return terms >= FewestTerms && Math.Abs(sum - total) <= 1e-4 * total;

        static double? Number(string text) => Cell.Number(text.Replace(',', '.'));
    }

    [GeneratedRegex(
        @"^(\S{1,30} total|(grand |sub-?)?totals?|sum|mean|average|overall|summe|gesamt(summe|ergebnis)?|insgesamt|mittelwert|totale|totaal|totalt|total g[ée]n[ée]ral"
            + @"|somme|moyenne|suma|summa|soma|promedio|razem|итого|всего|合计|合計|总计)( ?\(.{0,30}\))? ?:?$",
        RegexOptions.IgnoreCase
    )]
    private static partial Regex Total();

    [GeneratedRegex(
        @"^(n|count|all|avg|median|m[ée]dia|min(imum)?|max(imum)?|range|s\.?d\.?|sem?|std\.? ?(dev\.?)?|stdev|standard deviation|variance):?$",
        RegexOptions.IgnoreCase
    )]
    private static partial Regex Statistic();
}
