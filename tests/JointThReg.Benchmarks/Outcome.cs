namespace JointThReg.Benchmarks;

/// <summary>A sampler's result by the benchmark's measure: the smallest bulk ESS per CPU second, at R-hat ≤ 1.01.</summary>
internal sealed record Outcome(double CpuSeconds, double Ess, double Rhat)
{
    public double Rate => Ess / CpuSeconds;

    /// <summary>Several fits, added up.</summary>
    public static Outcome Of(IReadOnlyList<FitRun> fits) =>
        new(
            fits.Sum(fit => fit.Outcome.CpuSeconds),
            fits.Sum(fit => fit.Outcome.Ess),
            fits.Max(fit => fit.Outcome.Rhat)
        );

    public override string ToString() =>
        $"ESS {Ess:F0} in {CpuSeconds:F1} CPU s = {Rate:G3} a second, R-hat {Rhat:F3}{(Rhat <= 1.01 ? "" : " (not converged)")}";
}
