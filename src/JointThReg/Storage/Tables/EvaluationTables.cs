using System.Text.Json.Nodes;
using JointThReg.Analysis;
using JointThReg.Analysis.Evaluation;

namespace JointThReg.Storage.Tables;

/// <summary>What <c>jthr evaluate</c> writes.</summary>
internal sealed class EvaluationTables(
    Landmarking plan,
    Folds folds,
    IReadOnlyList<CrossValidation> models,
    IReadOnlyList<HorizonScores> scores
)
{
    public static string[] Files { get; } =
    ["evaluate.csv", "calibration.csv", "predictions.csv", "calibration.svg"];

    private bool HasCauses => plan.Targets[0].Name != "";

    public RowSet Measures =>
        RowSet
            .Of(
                from one in scores
                let counts = plan.Counts(one.Horizon, one.Target.Cause)
                from row in one.Measures
                select (
                    one.Horizon,
                    row.Model,
                    row.Measure,
                    row.Score,
                    counts.Cases,
                    counts.Controls,
                    counts.Open
                ),
                ("landmark", _ => plan.Landmark),
                ("horizon", row => row.Horizon),
                ("model", row => row.Model),
                ("measure", row => row.Measure),
                ("estimate", row => row.Score.Value),
                ("q2.5", row => row.Score.Lower),
                ("q97.5", row => row.Score.Upper),
                ("at_risk", _ => plan.AtRisk.Length),
                ("cases", row => row.Cases),
                ("controls", row => row.Controls),
                ("open", row => row.Open)
            )
            .With(HasCauses, "cause", scores.SelectMany(one => one.Measures, (one, _) => one.Target.Name));

    private RowSet Calibration =>
        new RowSet(
            ["landmark", "horizon", "model", "group", "subjects", "predicted_risk", "observed_risk"],
            from one in scores
            from row in one.Groups
            select (object[])
                [plan.Landmark, one.Horizon, row.Model, row.Group, row.Subjects, row.Predicted, row.Observed]
        ).With(HasCauses, "cause", scores.SelectMany(one => one.Groups, (one, _) => one.Target.Name));

    private RowSet Predictions =>
        RowSet
            .Of(
                from model in models
                from place in plan.AtRisk.Index()
                from point in plan.Targets.Zip(model.Survival[place.Index])
                select (
                    model.Model,
                    Subject: plan.Cohort.Subjects[place.Item],
                    Fold: folds.Of[place.Item],
                    point
                ),
                ("id", row => row.Subject.Id),
                ("fold", row => row.Fold + 1),
                ("model", row => row.Model),
                ("landmark", _ => plan.Landmark),
                ("horizon", row => row.point.First.Horizon),
                ("survival", row => row.point.Second),
                ("event_time", row => UserClock.At(plan.Cohort.Spec.Data.Origin, row.Subject.Time)),
                ("event", row => row.Subject.HadEvent ? 1 + row.Subject.Cause : 0),
                ("event_time_lower", row =>
                    row.Subject.Lower is { } lower
                        ? UserClock.At(plan.Cohort.Spec.Data.Origin, lower)
                        : double.NaN
                )
            )
            .With(
                HasCauses,
                "cause",
                from _ in models
                from place in plan.AtRisk
                from target in plan.Targets
                select target.Name
            );

    public JsonObject ToJson() =>
        new()
        {
            ["subjects"] = new JsonObject
            {
                ["at_risk"] = plan.AtRisk.Length,
                ["earlier_event"] = plan.EarlierEvents,
                ["earlier_censored"] = plan.EarlierCensored,
                ["not_entered"] = plan.NotEntered,
            },
            ["measures"] = Measures.ToJson(),
            ["calibration"] = Calibration.ToJson(),
        };

    public void Write(string folder, string calibrationSvg)
    {
        foreach (var (table, name) in ((RowSet[])[Measures, Calibration, Predictions]).Zip(Files))
            table.WriteCsv(folder, name);
        File.WriteAllText(Path.Combine(folder, Files[^1]), calibrationSvg);
    }
}
