using JointThReg.Analysis.Comparison;

namespace JointThReg.Storage.Tables;

internal static class ComparisonTables
{
    public const string TotalsFile = "compare.csv";
    public const string SubjectsFile = "pointwise.csv";

    public static RowSet Totals(IReadOnlyList<RankedFit> standings) =>
        RowSet.Of(
            standings,
            ("part", one => one.Scores.Part),
            ("fit", one => one.Scores.Fit),
            ("elpd_loo", one => one.Loo.Value),
            ("se_loo", one => one.Loo.Se),
            ("p_loo", one => one.Sum(score => score.LooParameters).Value),
            ("loo_difference", one => one.LooDifference.Value),
            ("se_loo_difference", one => one.LooDifference.Se),
            ("elpd_waic", one => one.Waic.Value),
            ("se_waic", one => one.Waic.Se),
            ("p_waic", one => one.Sum(score => score.WaicParameters).Value),
            ("waic_difference", one => one.WaicDifference.Value),
            ("se_waic_difference", one => one.WaicDifference.Se),
            ("high_k", one => one.Scores.Unreliable.Count),
            ("mc_error", one => one.Error),
            ("draws", one => one.Scores.Draws),
            ("converged", one => one.Scores.Converged)
        );

    public static void Write(string folder, IReadOnlyList<RankedFit> standings)
    {
        Totals(standings).WriteCsv(folder, TotalsFile);
        RowSet
            .Of(
                from one in standings
                from subject in one.Scores.Subjects
                select (one.Scores, Id: subject.Key, Score: subject.Value),
                ("part", row => row.Scores.Part),
                ("fit", row => row.Scores.Fit),
                ("id", row => row.Id),
                ("elpd_loo", row => row.Score.Loo),
                ("p_loo", row => row.Score.LooParameters),
                ("pareto_k", row => row.Score.ParetoK),
                ("elpd_waic", row => row.Score.Waic),
                ("p_waic", row => row.Score.WaicParameters)
            )
            .WriteCsv(folder, SubjectsFile);
    }
}
