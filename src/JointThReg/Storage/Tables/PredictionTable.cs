using JointThReg.Analysis.Prediction;
using JointThReg.Files;

namespace JointThReg.Storage.Tables;

internal static class PredictionTable
{
    public static RowSet Of(IReadOnlyList<SubjectPrediction> predictions) =>
        new(
            [
                "id",
                "landmark",
                "horizon",
                "survival",
                "q2.5",
                "q97.5",
                "median_time",
                "median_q2.5",
                "median_q97.5",
                "time_q2.5",
                "time_q97.5",
                "visits",
            ],
            from one in predictions
            from point in one.Survival
            select (object[])
                [
                    one.Known.Id,
                    one.Landmark,
                    point.Horizon,
                    point.Chance.Value,
                    point.Chance.Lower,
                    point.Chance.Upper,
                    one.Median.Value,
                    one.Median.Lower,
                    one.Median.Upper,
                    one.EventTime.Lower,
                    one.EventTime.Upper,
                    one.Known.Visits.Length,
                ]
        );
}
