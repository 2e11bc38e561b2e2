namespace JointThReg.Analysis.Checks;

/// <summary>A check whose replicated statistic was simulated.</summary>
/// <param name="Replicates">In rising order.</param>
internal sealed record ReplicatedCheck(CheckResult Result, double[] Replicates)
{
    /// <summary>Ties count half, or a time by which everyone has had the event would give 1. Sorts both arrays.</summary>
    /// <param name="completed">For each replicate, the data's statistic at its draw.</param>
    public static ReplicatedCheck Of(string name, double time, double[] completed, double[] replicates)
    {
        var larger = 0.0;
        for (var r = 0; r < replicates.Length; r++)
            larger +=
                replicates[r] == completed[r] ? 0.5
                : replicates[r] > completed[r] ? 1
                : 0;
        var result = CheckResult.TwoSided(
            name,
            "",
            Estimate.Of(completed).Median,
            Estimate.Of(replicates),
            larger / replicates.Length
        );
        return new(result with { Time = time }, replicates);
    }
}
