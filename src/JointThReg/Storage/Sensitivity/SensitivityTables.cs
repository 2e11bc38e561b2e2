using JointThReg.Analysis.Sensitivity;
using JointThReg.Specification;
using JointThReg.Storage.Tables;

namespace JointThReg.Storage.Sensitivity;

/// <summary>effects.csv, findings.csv and analyses.csv of a sensitivity analysis.</summary>
internal static class SensitivityTables
{
    public static RowSet Effects(SensitivityResult result) =>
        new(
            ["analysis", .. CurveTables.Effects([]).Header],
            from analysis in result.Analyses
            from row in CurveTables.Effects(analysis.Effects).Rows
            select (object[])[analysis.Analysis, .. row]
        );

    public static RowSet Findings(SensitivityResult result) =>
        RowSet.Of(
            result.Findings,
            ("term", one => one.Term),
            ("cause", one => one.Cause),
            ("verdict", one => one.Verdict.Name()),
            ("reason", one => string.Join(' ', result.Limits.Prepend(one.Reason)))
        );

    public static RowSet Analyses(SensitivityResult result)
    {
        return RowSet.Of(
            result.Plan.All,
            ("analysis", one => one.Name),
            ("status", one => result.StatusOf(one)),
            ("description", one => one.Description),
            ("reason", one => one.Skipped?.Reason ?? result.Of(one)!.Error ?? ""),
            ("visits", one => one.Cohort?.Subjects.Sum(subject => subject.Visits.Length) ?? double.NaN),
            ("draws", Figure(refit => refit.Draws)),
            ("max_rhat", Figure(refit => refit.MaxRhat)),
            ("min_ess_bulk", Figure(refit => refit.MinEssBulk)),
            ("min_ess_tail", Figure(refit => refit.MinEssTail)),
            ("divergences", Figure(refit => refit.Divergences))
        );

        Func<Variant, object> Figure(Func<Refit, double> of) =>
            variant => result.Of(variant) is { Error: null } refit ? of(refit) : double.NaN;
    }
}
