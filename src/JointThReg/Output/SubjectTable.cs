using JointThReg.Analysis;
using JointThReg.Common;
using JointThReg.Input;
using JointThReg.Sampling;

namespace JointThReg.Output;

/// <summary>subjects.csv.</summary>
internal static class SubjectTable
{
    public static void Write(string path, Cohort cohort, SubjectPosterior posterior)
    {
        var quantities = posterior
            .Quantities.Index()
            .Where(q => cohort.HasEvent || q.Item is not ("y0" or "drift"))
            .ToList();
        var moments = quantities.SelectMany(q => (string[])[$"{q.Item}_mean", $"{q.Item}_sd"]);
        using var csv = new CsvTableWriter(
            path,
            [
                "id",
                .. OfEvent("event_time", "event"),
                .. moments,
                .. OfEvent("imputed_event_time", "event_probability"),
            ]
        );
        var origin = cohort.Spec.Data.Origin;
        foreach (var (i, subject) in cohort.Subjects.Index())
            csv.WriteRow([
                subject.Id,
                .. OfEvent<object>(UserClock.At(origin, subject.Time), subject.HasEvent ? 1 : 0),
                .. quantities.SelectMany(q =>
                    (double[])[posterior.Mean[i][q.Index], posterior.Sd[i][q.Index]]
                ),
                .. OfEvent(UserClock.At(origin, posterior.EventTimeMedian[i]), posterior.EventShare[i]),
            ]);

        T[] OfEvent<T>(params T[] cells) => cohort.HasEvent ? cells : [];
    }
}
