using JointThReg.Analysis.Curves;

namespace JointThReg.Storage.Tables;

/// <summary>median_times.csv, survival_curves.csv and effects.csv.</summary>
internal static class CurveTables
{
    public static void Write(string folder, EventResults results)
    {
        Medians(results).WriteCsv(folder, FitFiles.MedianTimes);
        Curves(results).WriteCsv(folder, FitFiles.SurvivalCurves);
    }

    public static RowSet Medians(EventResults results) =>
        new(
            ["term", "level", "value", "mean", "q2.5", "q97.5", "finite_share"],
            from term in results.Medians
            from one in term.Levels.Concat(term.Differences)
            let time = one.Posterior
            select (object[])
                [term.Term.Term, one.Level, one.Value, time.Mean, time.Lower, time.Upper, one.FiniteShare]
        );

    public static RowSet Effects(IEnumerable<Effect> effects) =>
        RowSet.Of(
            effects,
            ("term", one => one.Term),
            ("contrast", one => one.Contrast),
            ("cause", _ => ""),
            ("measure", one => one.Measure),
            ("time", one => one.Time),
            ("mean", one => one.Posterior.Mean),
            ("q2.5", one => one.Posterior.Lower),
            ("q97.5", one => one.Posterior.Upper)
        );

    public static RowSet Curves(EventResults results) =>
        new(
            ["term", "level", "time", "mean", "q2.5", "q97.5"],
            from curve in results.Curves
            from point in curve.Times.Zip(curve.Survival)
            let survival = point.Second
            select (object[])
                [curve.Term, curve.Level, point.First, survival.Mean, survival.Lower, survival.Upper]
        );
}
