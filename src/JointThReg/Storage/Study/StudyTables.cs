using JointThReg.Simulation.Study;
using JointThReg.Specification;

namespace JointThReg.Storage.Study;

/// <summary>study.csv and replicates.csv.</summary>
internal static class StudyTables
{
    public static RowSet Figures(string design, IReadOnlyList<MethodResults> results) =>
        RowSet.Of(
            results.SelectMany(method => method.Variables, (method, one) => (method, one)),
            ("design", _ => design),
            ("method", row => row.method.Method.Name()),
            ("variable", row => row.one.Variable),
            ("truth", row => row.one.Truth),
            ("coverage", row => row.one.Coverage.Value),
            ("bias", row => row.one.Bias.Value),
            ("interval_length", row => row.one.IntervalLength.Value),
            ("rmse", row => row.one.Rmse.Value),
            ("coverage_mcse", row => row.one.Coverage.Error),
            ("bias_mcse", row => row.one.Bias.Error),
            ("interval_length_mcse", row => row.one.IntervalLength.Error),
            ("rmse_mcse", row => row.one.Rmse.Error),
            ("replicates_run", row => row.method.Replicates.Count),
            ("replicates_converged", row => row.method.Converged),
            ("replicates_failed", row => row.method.Failed),
            ("excludes_zero", row => row.one.ExcludesZero.Value),
            ("excludes_zero_mcse", row => row.one.ExcludesZero.Error),
            ("label", row => row.one.Label)
        );

    public static RowSet Replicates(IReadOnlyList<MethodResults> results) =>
        RowSet.Of(
            results.SelectMany(method => method.Replicates).OrderBy(one => one.Number),
            ("replicate", one => one.Number),
            ("method", one => one.Method.Name()),
            ("seed", one => one.Seed),
            ("status", Status),
            ("runaway", one => one.RanAway ? 1 : 0),
            ("max_rhat", one => one.MaxRhat),
            ("min_ess", one => one.MinEss),
            ("divergences", one => one.Divergences),
            ("message", one => one.Error ?? string.Join(' ', one.Warnings))
        );

    private static string Status(Replicate replicate) =>
        replicate.Error is not null ? "failed"
        : replicate.Converged ? "converged"
        : "not_converged";
}
