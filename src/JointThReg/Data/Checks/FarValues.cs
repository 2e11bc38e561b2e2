using JointThReg.Data.Tables;

namespace JointThReg.Data.Checks;

/// <summary>Names the rows of the few numbers that are out of all proportion to the rest, as a slip of the unit makes them.</summary>
internal static class FarValues
{
    private const int FewestValues = 10;
    private const int MostNamed = 3;

    /// <summary>
    /// In a Pareto tail the log of the largest value over the next is exponential, with the scale that Hill's estimator
    /// gives. So a gap of this many scales is rare however skewed the column is.
    /// </summary>
    private const double Scales = 6;

    /// <summary>A smaller gap needs twice as many <see cref="Scales"/>, since the last few times of an event often straggle.</summary>
    private const double ClearRatio = 8;

    /// <summary>Of the cells in these rows that are numbers. It warns of <see cref="LikelyCodes"/> too.</summary>
    /// <param name="rows">-1 where there is none.</param>
    /// <param name="hasLog">The model takes the log, for which a tiny value is as far out as a huge one.</param>
    /// <param name="isUsed">Whether a row's number enters the model as it stands.</param>
    /// <returns>The rows that were warned of.</returns>
    public static HashSet<int> Warn(
        TextColumn column,
        IEnumerable<int> rows,
        Findings findings,
        bool areTimes = false,
        bool hasLog = false,
        Predicate<int>? isUsed = null
    )
    {
        var cells = LikelyCodes.Numbers(column, rows);
        var codes = LikelyCodes.Warn(column, cells, areTimes, findings);
        var sized = Array.FindAll(cells, cell =>
            cell.Value != 0 && isUsed?.Invoke(cell.Row) != false && !codes.Contains(cell.Value)
        );
        var sizes = Array.ConvertAll(sized, cell => Math.Log(Math.Abs(cell.Value)));
        Array.Sort(sizes, sized);
        HashSet<int> warned = [.. cells.Where(cell => codes.Contains(cell.Value)).Select(cell => cell.Row)];

        if (CountAboveGap(sizes, leastRatio: IsSmooth(sizes) ? 3 : ClearRatio) is > 0 and var high)
            Report(
                sized[^high..],
                $"the largest of the column's other values, {Math.Abs(sized[^(high + 1)].Value):G6}",
                sizes[^high] - sizes[^(high + 1)],
                "times"
            );
        if (
            hasLog
            && CountAboveGap([.. sizes.Reverse().Select(size => -size)], leastRatio: 50) is > 0 and var low
        )
            Report(
                sized[..low],
                $"the least of the column's other values, {sized[low].Value:G6}",
                sizes[low] - sizes[low - 1],
                "times smaller than"
            );
        return warned;

        void Report((int Row, double Value)[] far, string rest, double logRatio, string relation)
        {
            List<int> own = [.. far.Select(cell => cell.Row).Order()];
            warned.UnionWith(own);
            Name(
                column,
                own,
                $"is {(own.Count > 1 ? "at least " : "")}{Math.Exp(logRatio):N0} {relation} {rest}",
                findings
            );
        }
    }

    /// <param name="rows">In the file's order.</param>
    /// <param name="fault">Completes a sentence that starts with the first row's cell.</param>
    public static void Name(TextColumn column, List<int> rows, string fault, Findings findings)
    {
        var more = rows.Skip(1).Take(MostNamed).Select(row => $"{column.Quote(row)} in {column.RowOf(row)}");
        findings.Warn(
            column.Problem(
                rows[0],
                $"{column.Quote(rows[0])} {fault}."
                    + (
                        rows.Count == 1
                            ? ""
                            : $" So too {string.Join(", ", more)}{(rows.Count > MostNamed + 1 ? $" and {rows.Count - MostNamed - 1:N0} more" : "")}."
                    ),
                "It is used as it stands, and one such value can move the estimates: check its unit and its decimal mark."
            )
        );
    }

    /// <summary>Whether the top tenth has enough distinct values to show its scale, which a count or a dose has not.</summary>
    private static bool IsSmooth(double[] logs) =>
        logs[^(logs.Length / 10)..].Distinct().Take(FewestValues).Count() == FewestValues;

    /// <summary>How many of the last stand above a gap that the tail below them cannot explain.</summary>
    /// <param name="logs">Rising.</param>
    private static int CountAboveGap(double[] logs, double leastRatio)
    {
        const double SureRatio = 100;
        if (logs.Length < FewestValues)
            return 0;
        for (
            var count = Math.Max(logs.Length / 20, Math.Min(3, logs.Length / FewestValues));
            count > 0;
            count--
        )
        {
            // Many values beyond a small gap are more likely a group of their own, such as a high dose.
            var gap = logs[^count] - logs[^(count + 1)];
            if (gap < Math.Log(count > 3 ? Math.Max(leastRatio, SureRatio / 2) : leastRatio))
                continue;
            var tail = logs[^(count + 1 + Math.Max(5, logs.Length / 10))..^count];
            var scales = gap < Math.Log(ClearRatio) ? 2 * Scales : Scales;
            if (gap >= Math.Min(Math.Log(SureRatio), scales * (tail[1..].Average() - tail[0])))
                return count;
        }
        return 0;
    }
}
