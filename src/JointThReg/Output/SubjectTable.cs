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
        var moments = posterior.Quantities.SelectMany(name => (string[])[$"{name}_mean", $"{name}_sd"]);
        using var csv = new CsvTableWriter(
            path,
            ["id", "event_time", "event", .. moments, "imputed_event_time", "event_probability"]
        );
        var origin = cohort.Spec.Data.Origin;
        foreach (var (i, subject) in cohort.Subjects.Index())
            csv.WriteRow([
                subject.Id,
                UserClock.At(origin, subject.Time),
                subject.HasEvent ? 1 : 0,
                .. posterior
                    .Mean[i]
                    .Zip(posterior.Sd[i])
                    .SelectMany(pair => (double[])[pair.First, pair.Second]),
                UserClock.At(origin, posterior.EventTimeMedian[i]),
                posterior.EventShare[i],
            ]);
    }
}
