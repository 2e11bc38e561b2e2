using JointThReg.Draws;

namespace JointThReg.Workflows.Verify;

/// <summary>A posterior mean that can be compared: a variable's, or a median time's, named <c>median:TERM:LEVEL</c>.</summary>
/// <param name="Mean">NaN for a median that is infinite in some draws.</param>
/// <param name="Error">The Monte Carlo error of the mean.</param>
internal sealed record Quantity(string Name, string Label, double Mean, double Sd, double Error)
{
    private const double SdsInInterval = 3.92;

    public bool IsMedian => Name.StartsWith("median:", StringComparison.Ordinal);

    /// <summary>By R-hat and ESS alone, as a summary.csv knows of no divergences.</summary>
    public static bool HasFailed(string summaryPath)
    {
        var summary = new ResultTable(summaryPath, "rhat", "ess_bulk");
        var failed = Enumerable
            .Range(0, summary.Count)
            .Any(row =>
                summary.NumberIfAny(row, "rhat") > ConvergenceReport.FailingRhat
                || summary.NumberIfAny(row, "ess_bulk") < ConvergenceReport.FailingEss
            );
        summary.Done();
        return failed;
    }

    /// <summary>From a summary.csv, and from a median_times.csv if there is one.</summary>
    public static IReadOnlyList<Quantity> Read(string summaryPath, string? mediansPath)
    {
        var summary = new ResultTable(
            summaryPath,
            "variable",
            "label",
            "mean",
            "sd",
            "mcse_mean",
            "ess_bulk"
        );
        var rows = Enumerable.Range(0, summary.Count).ToList();
        var quantities = rows.ConvertAll(row => new Quantity(
            summary.Text(row, "variable"),
            summary.Text(row, "label"),
            summary.NumberIfAny(row, "mean"),
            summary.NumberIfAny(row, "sd"),
            summary.NumberIfAny(row, "mcse_mean")
        ));
        var ess = rows.Min(row => summary.NumberIfAny(row, "ess_bulk"));
        summary.Done();
        if (mediansPath is null)
            return quantities;

        // The table has no SD or ESS of a median, so its interval and the slowest variable stand in for them.
        var medians = new ResultTable(mediansPath, "term", "level", "mean", "q2.5", "q97.5", "finite_share");
        for (var row = 0; row < medians.Count; row++)
        {
            var sd = (medians.NumberIfAny(row, "q97.5") - medians.NumberIfAny(row, "q2.5")) / SdsInInterval;
            var name = $"median:{medians.Text(row, "term")}:{medians.Text(row, "level")}".TrimEnd(':');
            var mean =
                medians.NumberIfAny(row, "finite_share") < 1 ? double.NaN : medians.NumberIfAny(row, "mean");
            quantities.Add(new(name, "", mean, sd, sd / Math.Sqrt(ess)));
        }
        medians.Done();
        return quantities;
    }
}
