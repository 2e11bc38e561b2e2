using JointThReg.Data.Tables;

namespace JointThReg.Data.Checks;

/// <summary>Warns of observed values that a normal residual describes badly: few distinct ones, or a heap at one end.</summary>
internal static class MarkerShape
{
    private const int MostDiscreteValues = 10;
    private const int FewestInAHeap = 5;

    /// <summary>Rounding makes heaps at every value, so one at the end must be this many times its neighbours.</summary>
    private const double HeapRatio = 3;

    public static bool IsDiscrete(int distinct, int values) =>
        distinct is > 1 and <= MostDiscreteValues && values >= 5 * MostDiscreteValues;

    /// <param name="observed">In the file's units.</param>
    /// <param name="limits">Those that were declared, or written in a cell.</param>
    public static void Warn(
        TextColumn column,
        List<double> observed,
        HashSet<double> limits,
        Findings findings
    )
    {
        var name = Spelling.Quote(column.Name);
        var counts = observed.CountBy(value => value).OrderBy(pair => pair.Key).ToList();
        if (IsDiscrete(counts.Count, observed.Count))
        {
            findings.Warnings.Add(
                $"{name} looks discrete: its {observed.Count:N0} observed values take only {counts.Count} distinct ones. "
                    + "The model's residuals are normal, so a subject's variability will mostly reflect the rounding."
            );
            return;
        }

        foreach (var (i, (value, count)) in counts.Index())
        {
            var isLimit = limits.Contains(value);
            if ((isLimit || i == 0 || i == counts.Count - 1) && IsHeap(i))
                findings.Warnings.Add(
                    $"{count:N0} of the {observed.Count:N0} observed values of {name} "
                        + (
                            isLimit
                                ? $"lie exactly on the limit {value}, and count as measured. If they stand for values beyond it, write them as {(2 * i < counts.Count ? '<' : '>')}{value} or give the marker a flag column."
                            : i == 0
                                ? $"pile up at its minimum, {value}. If they stand for values below a detection limit, give the marker a lod above {value}, or write them as <LIMIT."
                            : $"pile up at its maximum, {value}. If they stand for values above a limit, write them as >{value}."
                        )
                );
        }

        bool IsHeap(int i) =>
            counts.Count > 3
            && counts[i].Value >= Math.Max(FewestInAHeap, observed.Count / 100.0)
            && counts[i].Value
                > HeapRatio
                    * counts
                        .Slice(
                            2 * i < counts.Count ? Math.Min(i + 1, counts.Count - 3) : Math.Max(0, i - 3),
                            3
                        )
                        .Average(pair => pair.Value);
    }
}
