using JointThReg.Analysis.Curves;

namespace JointThReg.Storage.Tables;

/// <summary>median_times.csv, survival_curves.csv, incidence.csv and effects.csv.</summary>
internal static class CurveTables
{
    public static void Write(string folder, EventResults results)
    {
        foreach (var (name, table) in Of(results))
            table.WriteCsv(folder, name);
    }

    public static List<(string Name, RowSet Table)> Of(EventResults results) =>
        [
            (FitFiles.MedianTimes, Medians(results)),
            (FitFiles.SurvivalCurves, Curves(results)),
            .. results.Incidence is [] ? [] : new[] { (FitFiles.Incidence, Incidence(results)) },
        ];

    private static RowSet Incidence(EventResults results) =>
        new(
            ["cause", .. Curves(results).Header],
            from curve in results.Incidence
            from row in Rows(curve)
            select (object[])[curve.Cause, .. row]
        );

    public static RowSet Medians(EventResults results) =>
        new(
            ["term", "level", "value", "mean", "q2.5", "q97.5", "finite_share", "beyond_follow_up"],
            from term in results.Medians
            from one in term.Levels.Concat(term.Differences)
            let time = one.Posterior
            select (object[])
                [
                    term.Term.Term,
                    one.Level,
                    one.Value,
                    time.Mean,
                    time.Lower,
                    time.Upper,
                    one.FiniteShare,
                    one.IsBeyondFollowUp ? 1 : 0,
                ]
        );

    public static RowSet Effects(IEnumerable<Effect> effects) =>
        RowSet.Of(
            effects,
            ("term", one => one.Term),
            ("contrast", one => one.Contrast),
            ("cause", one => one.Cause),
            ("measure", one => one.Measure),
            ("time", one => one.Time),
            ("mean", one => one.Posterior.Mean),
            ("q2.5", one => one.Posterior.Lower),
            ("q97.5", one => one.Posterior.Upper)
        );

    public static RowSet Curves(EventResults results) =>
        new(["term", "level", "time", "mean", "q2.5", "q97.5"], results.Curves.SelectMany(Rows));

    private static IEnumerable<object[]> Rows(SurvivalCurve curve) =>
        curve.Times.Zip(curve.Survival, (time, chance) =>
            (object[])[curve.Term, curve.Level, time, chance.Mean, chance.Lower, chance.Upper]
        );
}
