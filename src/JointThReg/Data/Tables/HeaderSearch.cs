namespace JointThReg.Data.Tables;

/// <summary>Finds the header under any titles, and with it the separator: it is the row that has most of the model's names.</summary>
internal static class HeaderSearch
{
    private const int MostRows = 100;

    /// <param name="readings">The ways in which the file may be split into cells; the earlier wins a tie.</param>
    /// <returns>The row is 0 if none has two filled cells. Names counts the model's in it.</returns>
    public static (int Reading, int Row, int Names) Find(
        IEnumerable<Func<IRows>> readings,
        IEnumerable<string> names
    )
    {
        var wanted = names.Select(Cell.Squeeze).ToHashSet(StringComparer.OrdinalIgnoreCase);
        var (best, bestRank) = ((Reading: 0, Row: 0), (Names: -1, Height: 0, Cells: 0));
        (InputException? Refusal, int Cells) failure = (null, -1);
        foreach (var (reading, open) in readings.Index())
        {
            using var rows = open();
            try
            {
                for (var seen = 0; seen < MostRows && rows.Next(); )
                {
                    var cells = Filled(rows);
                    seen += cells.Count > 0 ? 1 : 0;
                    var rank = (
                        cells.Where(wanted.Contains).Distinct(wanted.Comparer).Count(),
                        -rows.Row,
                        rows.Count
                    );
                    if (cells.Count >= 2 && rank.CompareTo(bestRank) > 0)
                        (best, bestRank) = ((reading, rows.Row), rank);
                }
            }
            catch (InputException refusal)
            {
                // The wrong separator can make a sound file look broken.
                failure = rows.Count > failure.Cells ? (refusal, rows.Count) : failure;
            }
        }
        return bestRank.Names <= 0 && failure.Refusal is not null
            ? throw failure.Refusal
            : (best.Reading, best.Row, bestRank.Names);
    }

    public static List<string> Filled(IRows rows)
    {
        var cells = new List<string>();
        for (var i = 0; i < rows.Count; i++)
            if (Cell.Squeeze(rows[i]) is { Length: > 0 } text)
                cells.Add(text);
        return cells;
    }
}
