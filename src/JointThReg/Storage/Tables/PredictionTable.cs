using JointThReg.Analysis.Prediction;

namespace JointThReg.Storage.Tables;

internal static class PredictionTable
{
    /// <summary>With competing causes each row stands once for each, with four more columns.</summary>
    public static RowSet Of(IReadOnlyList<SubjectPrediction> predictions) =>
        predictions is not [{ Incidence: not [] }, ..]
            ? OfAnyEvent(predictions)
            : new(
                [.. OfAnyEvent([]).Header, "cause", "incidence", "incidence_q2.5", "incidence_q97.5"],
                from one in predictions
                from row in OfAnyEvent([one]).Rows.Index()
                from cause in one.Incidence
                let chance = cause.Chances[row.Index]
                select (object[])[.. row.Item, cause.Cause, chance.Value, chance.Lower, chance.Upper]
            );

    private static RowSet OfAnyEvent(IReadOnlyList<SubjectPrediction> predictions) =>
        RowSet.Of(
            predictions.SelectMany(one => one.Survival, (one, point) => (one, point.Horizon, point.Chance)),
            ("id", row => row.one.Known.Id),
            ("landmark", row => row.one.Landmark),
            ("horizon", row => row.Horizon),
            ("survival", row => row.Chance.Value),
            ("q2.5", row => row.Chance.Lower),
            ("q97.5", row => row.Chance.Upper),
            ("median_time", row => row.one.Median.Value),
            ("median_q2.5", row => row.one.Median.Lower),
            ("median_q97.5", row => row.one.Median.Upper),
            ("time_q2.5", row => row.one.EventTime.Lower),
            ("time_q97.5", row => row.one.EventTime.Upper),
            ("visits", row => row.one.Known.Visits.Length)
        );
}
