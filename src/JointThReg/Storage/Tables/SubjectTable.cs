using JointThReg.Analysis;
using JointThReg.Data;
using JointThReg.Sampling;
using JointThReg.Specification;

namespace JointThReg.Storage.Tables;

/// <summary>subjects.csv.</summary>
internal static class SubjectTable
{
    public static void Write(string path, Cohort cohort, SubjectPosterior posterior)
    {
        var quantities = posterior.Quantities.Index().ToList();
        var moments = quantities.SelectMany(q => (string[])[$"{q.Item}_mean", $"{q.Item}_sd"]);
        var (data, origin) = (cohort.Spec.Data, cohort.Spec.Data.Origin);
        List<(string Name, Func<Subject, double> Time)> bounds = [];
        if (data.EventTimeLower is not null)
            bounds.Add(("event_time_lower", subject => subject.Lower ?? double.NaN));
        if (data.Entry is not null)
            bounds.Add(("entry", subject => subject.Entry));
        List<(string Name, Func<Subject, string> Cell)> named = [];
        if (CauseSpec.Of(data) is [_, ..] causes)
            named.Add(("cause", subject => subject.HadEvent ? causes[subject.Cause].Name : ""));
        if (cohort.Sites.Count > 0)
            named.Add(("site", subject => cohort.Sites[subject.Site]));
        using var csv = new CsvTableWriter(
            path,
            [
                "id",
                .. OfEvent("event_time", "event"),
                .. bounds.Select(bound => bound.Name),
                .. moments,
                .. OfEvent("imputed_event_time", "event_probability"),
                .. named.Select(own => own.Name),
            ]
        );
        foreach (var (i, subject) in cohort.Subjects.Index())
            csv.WriteRow([
                subject.Id,
                .. OfEvent<object>(UserClock.At(origin, subject.Time), subject.HadEvent ? 1 : 0),
                .. bounds.Select(bound => UserClock.At(origin, bound.Time(subject))),
                .. quantities.SelectMany(q =>
                    (double[])[posterior.Mean[i][q.Index], posterior.Sd[i][q.Index]]
                ),
                .. OfEvent(UserClock.At(origin, posterior.EventTimeMedian[i]), posterior.EventShare[i]),
                .. named.Select(own => own.Cell(subject)),
            ]);

        T[] OfEvent<T>(params T[] cells) => cohort.ModelsEvent ? cells : [];
    }
}
