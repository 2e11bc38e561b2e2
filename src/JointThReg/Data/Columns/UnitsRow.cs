using System.Text.RegularExpressions;
using JointThReg.Data.Tables;

namespace JointThReg.Data.Columns;

/// <summary>Leaves out a row of units or labels under the header.</summary>
internal static partial class UnitsRow
{
    /// <summary>Survey programs write the question under each name, and then a key of their own.</summary>
    private const int MostRows = 2;

    /// <param name="ids">Null when each row is a subject.</param>
    public static void Remove(FileTable table, TextColumn? ids, Findings findings)
    {
        var numeric = table.Columns.Where(column => column != ids && StrayRows.HoldsValues(column)).ToList();
        for (var removed = 0; removed < MostRows && table.Rows.Count > 1; removed++)
        {
            List<string> texts =
            [
                .. numeric.Where(column => column.IsFilled(0)).Select(column => column.Cells[0]),
            ];
            if (texts.Count == 0 || texts.Exists(StrayRows.IsValue))
                return;
            // A subject of whom nothing is known has words in the same places.
            var isNobody = ids is null
                ? texts.Count > 1 && !texts.Exists(text => MissingWords.Matches(text, []))
                : StrayRows.IsNoId(ids, 0);
            if (
                !isNobody
                && !(texts.Exists(Unit().IsMatch) && ids?.Cells.LastIndexOf(ids.Cells[0]) is null or 0)
            )
                return;
            findings.Notes.Add(
                $"Row {table.Rows[0]} of {table.File.Name} holds units or labels ({Spelling.List(texts, 3)}), and is not read as data."
            );
            table.Retain(row => row != 0);
        }
    }

    [GeneratedRegex(
        @"^[(\[]?(%|days?|weeks?|months?|years?|yrs?|kg|cm|mm ?Hg|[mµμunp]?(g|mol|I?U|Eq)/\w+|kg/m\S+|(cells|copies)/\w+)[)\]]?$",
        RegexOptions.IgnoreCase
    )]
    private static partial Regex Unit();
}
