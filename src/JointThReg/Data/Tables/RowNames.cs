namespace JointThReg.Data.Tables;

/// <summary>
/// R's write.table starts each row with its number in quotes, and gives the header no cell for it. Nothing less
/// will do as evidence, since a stray separator makes a row one cell too long as well.
/// </summary>
internal sealed class RowNames(IRows rows, int headerCells)
{
    private readonly HashSet<int> _seen = [];
    private bool _isFirst = true;

    public bool ArePresent { get; private set; }

    /// <summary>For the current row, which is not empty. Every row must be as the first.</summary>
    public int CellsToSkip()
    {
        if (_isFirst)
            (_isFirst, ArePresent) = (
                false,
                rows.Count == headerCells + 1 && rows[headerCells].Length > 0 && IsNamed()
            );
        else if (ArePresent && !IsNamed())
            // Whichever leaves the wrong number of cells, so that the row is refused.
            return rows.Count == headerCells ? 1 : 0;
        return ArePresent ? 1 : 0;
    }

    private bool IsNamed() =>
        rows.StartsWithQuote && int.TryParse(rows[0], out var number) && _seen.Add(number);
}
