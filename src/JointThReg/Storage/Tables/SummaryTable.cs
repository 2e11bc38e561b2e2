using JointThReg.Draws;

namespace JointThReg.Storage.Tables;

/// <summary>summary.csv.</summary>
internal static class SummaryTable
{
    /// <param name="labels">By variable; one that has none gets an empty label.</param>
    public static RowSet Of(
        IReadOnlyList<VariableSummary> summaries,
        IReadOnlyDictionary<string, string> labels
    ) =>
        RowSet.Of(
            summaries,
            ("variable", one => one.Name),
            ("label", one => labels.GetValueOrDefault(one.Name, "")),
            ("mean", one => one.Mean),
            ("sd", one => one.Sd),
            ("q2.5", one => one.Lower),
            ("q50", one => one.Median),
            ("q97.5", one => one.Upper),
            ("mcse_mean", one => one.McseMean),
            ("rhat", one => one.Rhat),
            ("ess_bulk", one => one.EssBulk),
            ("ess_tail", one => one.EssTail)
        );
}
