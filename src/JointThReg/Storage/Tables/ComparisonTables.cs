using JointThReg.Analysis.Comparison;
using JointThReg.Files;

namespace JointThReg.Storage.Tables;

internal static class ComparisonTables
{
    public const string TotalsFile = "compare.csv";
    public const string SubjectsFile = "pointwise.csv";

    public static RowSet Totals(IReadOnlyList<RankedFit> standings) =>
        new(
            [
                "part",
                "fit",
                "elpd_loo",
                "se_loo",
                "p_loo",
                "loo_difference",
                "se_loo_difference",
                "elpd_waic",
                "se_waic",
                "p_waic",
                "waic_difference",
                "se_waic_difference",
                "high_k",
                "mc_error",
                "draws",
            ],
            standings.Select(one =>
                (object[])
                    [
                        one.Scores.Part,
                        one.Scores.Fit,
                        one.Loo.Value,
                        one.Loo.Se,
                        one.Sum(score => score.LooParameters).Value,
                        one.LooDifference.Value,
                        one.LooDifference.Se,
                        one.Waic.Value,
                        one.Waic.Se,
                        one.Sum(score => score.WaicParameters).Value,
                        one.WaicDifference.Value,
                        one.WaicDifference.Se,
                        one.Scores.Unreliable.Count,
                        one.Error,
                        one.Scores.Draws,
                    ]
            )
        );

    public static void Write(string folder, IReadOnlyList<RankedFit> standings)
    {
        Totals(standings).WriteCsv(folder, TotalsFile);
        new RowSet(
            ["part", "fit", "id", "elpd_loo", "p_loo", "pareto_k", "elpd_waic", "p_waic"],
            from one in standings
            from subject in one.Scores.Subjects
            let score = subject.Value
            select (object[])
                [
                    one.Scores.Part,
                    one.Scores.Fit,
                    subject.Key,
                    score.Loo,
                    score.LooParameters,
                    score.ParetoK,
                    score.Waic,
                    score.WaicParameters,
                ]
        ).WriteCsv(folder, SubjectsFile);
    }
}
