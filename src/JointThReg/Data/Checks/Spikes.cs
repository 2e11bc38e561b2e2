using JointThReg.Data.Tables;
using JointThReg.Specification;

namespace JointThReg.Data.Checks;

/// <summary>
/// Names a marker's values that tower over the same subject's visits before and after. In a skewed marker a low value that
/// is 1,000 times too large lies among other subjects' values, where <see cref="FarValues"/> cannot see it.
/// </summary>
internal static class Spikes
{
    private const double LeastRatio = 100;
    private const int FewestSteps = 20;

    /// <summary>A marker so restless that only a larger jump would stand out shows no slip of a unit, just its own tail.</summary>
    private const double MostRatio = 10_000;

    /// <summary>The least height, in root mean squares of the steps between visits on the log scale: the cohort's, and the subject's own.</summary>
    private const double Steps = 5;

    /// <param name="series">Each subject's rows, in the order of time.</param>
    /// <param name="measurements">One for each row of the file.</param>
    /// <param name="known">Rows that have been warned of.</param>
    public static void Warn(
        TextColumn column,
        MarkerTransform transform,
        IEnumerable<int[]> series,
        Measurement[] measurements,
        HashSet<int> known,
        Findings findings
    )
    {
        var logs = Array.ConvertAll(measurements, one =>
            one.IsMissing ? double.NaN : Math.Log(transform.Undo(one.Value))
        );
        var usable = series
            .Select(rows => Array.FindAll(rows, row => !measurements[row].IsMissing && !known.Contains(row)))
            .ToList();
        // Ratios mean nothing in a marker that can be negative.
        if (usable.Exists(rows => Array.Exists(rows, row => double.IsNaN(logs[row]))))
            return;
        usable = usable.ConvertAll(rows => Array.FindAll(rows, row => double.IsFinite(logs[row])));
        double[] squares = [.. usable.SelectMany(SquaredSteps)];
        if (squares.Length < FewestSteps || Steps * Math.Sqrt(squares.Average()) > Math.Log(MostRatio))
            return;

        var spikes = new List<(int Row, double Height)>();
        var total = squares.Sum();
        foreach (var rows in usable.Where(rows => rows.Length > 1))
        foreach (var (j, row) in rows.Index())
        {
            var height =
                logs[row]
                - Math.Max(logs[rows[j == 0 ? 1 : j - 1]], logs[rows[j == rows.Length - 1 ? j - 1 : j + 1]]);
            if (height < Math.Log(LeastRatio) || measurements[row].IsCensored)
                continue;
            var own = SquaredSteps([.. rows[..j], .. rows[(j + 1)..]]).ToList();
            var cohorts = (total - SquaredSteps(rows).Sum() + own.Sum()) / squares.Length;
            if (height * height >= Steps * Steps * Math.Max(cohorts, own.DefaultIfEmpty().Average()))
                spikes.Add((row, height));
        }
        if (spikes.Count > 0)
            FarValues.Name(
                column,
                [.. spikes.Select(spike => spike.Row).Order()],
                $"is {(spikes.Count > 1 ? "at least " : "")}{Math.Exp(spikes.Min(spike => spike.Height)):N0} times the subject's values next to it in time",
                findings
            );

        // Two values at a limit would make a step of 0, and the marker seem steadier than it is.
        IEnumerable<double> SquaredSteps(int[] rows) =>
            rows.Zip(rows.Skip(1))
                .Where(step => !measurements[step.First].IsCensored || !measurements[step.Second].IsCensored)
                .Select(step => Math.Pow(logs[step.Second] - logs[step.First], 2));
    }
}
