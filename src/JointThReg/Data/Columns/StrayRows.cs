using JointThReg.Data.Tables;

namespace JointThReg.Data.Columns;

/// <summary>What tells a <see cref="UnitsRow"/> or a <see cref="TotalsRow"/> from a row of data.</summary>
internal static class StrayRows
{
    /// <summary>As many of a column's first cells as show what it holds.</summary>
    private const int Sampled = 200;

    public static bool IsValue(string text) => Cell.Reading(text) is not null || Cell.LooksLikeQuantity(text);

    /// <summary>Whether most of the column's cells are numbers or dates.</summary>
    public static bool HoldsValues(TextColumn column) => Mostly(column, IsValue);

    /// <summary>Whether the row's id is missing, or is a word that no other row has among ids that have digits.</summary>
    public static bool IsNoId(TextColumn ids, int row)
    {
        var id = ids.Cells[row];
        return !ids.IsFilled(row)
            || (
                ids.Cells.IndexOf(id) == ids.Cells.LastIndexOf(id)
                && (HasDigit(id) ? !IsValue(id) && HoldsValues(ids) : Mostly(ids, HasDigit))
            );

        static bool HasDigit(string text) => text.Any(char.IsAsciiDigit);
    }

    private static bool Mostly(TextColumn column, Func<string, bool> test)
    {
        var filled = column.Cells.Where(text => !Cell.IsMissing(text)).Take(Sampled).ToList();
        return 2 * filled.Count(test) > filled.Count;
    }
}
