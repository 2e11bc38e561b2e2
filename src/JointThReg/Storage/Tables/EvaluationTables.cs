using System.Text.Json.Nodes;
using JointThReg.Analysis;
using JointThReg.Analysis.Evaluation;
using JointThReg.Files;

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

    public RowSet Measures =>
        new(
            [
                "landmark",
                "horizon",
                "model",
                "measure",
                "estimate",
                "q2.5",
                "q97.5",
                "at_risk",
                "cases",
                "controls",
            ],
            from one in scores
            let counts = plan.Counts(one.Horizon)
            from row in one.Measures
            select (object[])
                [
                    plan.Landmark,
                    one.Horizon,
                    row.Model,
                    row.Measure,
                    row.Score.Value,
                    row.Score.Lower,
                    row.Score.Upper,
                    plan.AtRisk.Length,
                    counts.Cases,
                    counts.Controls,
                ]
        );

    private RowSet Calibration =>
        new(
            ["landmark", "horizon", "model", "group", "subjects", "predicted_risk", "observed_risk"],
            from one in scores
            from row in one.Groups
            select (object[])
                [plan.Landmark, one.Horizon, row.Model, row.Group, row.Subjects, row.Predicted, row.Observed]
        );

    private RowSet Predictions =>
        new(
            ["id", "fold", "model", "landmark", "horizon", "survival", "event_time", "event"],
            from model in models
            from place in plan.AtRisk.Index()
            let subject = plan.Cohort.Subjects[place.Item]
            from point in plan.Horizons.Zip(model.Survival[place.Index])
            select (object[])
                [
                    subject.Id,
                    folds.Of[place.Item] + 1,
                    model.Model,
                    plan.Landmark,
                    point.First,
                    point.Second,
                    Analysis.UserClock.At(plan.Cohort.Spec.Data.Origin, subject.Time),
                    subject.HadEvent ? 1 : 0,
                ]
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
