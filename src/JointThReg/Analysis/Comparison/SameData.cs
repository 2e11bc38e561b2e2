using JointThReg.Data;
using JointThReg.Data.Tables;
using JointThReg.Specification;

namespace JointThReg.Analysis.Comparison;

/// <summary>Decides whether two fits' densities are of the same observations, in the file's units and on the user's clock.</summary>
internal static class SameData
{
    /// <summary>Refuses fits whose subjects or outcomes differ, or that have different values under one column's name.</summary>
    /// <returns>Null if the joint parts can be compared; otherwise why only the event's can.</returns>
    public static string? Require((string Name, Cohort Cohort) first, (string Name, Cohort Cohort) second)
    {
        var (a, b) = (first.Cohort, second.Cohort);
        var others = b.Subjects.ToDictionary(subject => subject.Id);
        if (a.ModelsEvent != b.ModelsEvent)
            throw Refusal("only one of them has an event");
        var ids = a.Subjects.Select(subject => subject.Id).ToHashSet();
        ids.SymmetricExceptWith(others.Keys);
        if (ids.Count > 0)
            throw Refusal(
                $"only one of them has {Spelling.Count(ids.Count, "subject")} ({Spelling.List([.. ids], 3)})"
            );

        if (a.ModelsEvent)
            Match("the outcome or entry", (cohort, subject) =>
                Outcome(cohort, subject, Math.Max(a.Spec.Data.Origin, b.Spec.Data.Origin))
            );
        var shared = Markers(a).Intersect(Markers(b)).ToList();
        foreach (var marker in shared)
            Match(Spelling.Quote(marker), (cohort, subject) => Series(cohort, subject, marker));
        var labels = new Dictionary<string, int>();
        foreach (var name in Names(a.Covariates).Intersect(Names(b.Covariates)))
            Match(Spelling.Quote(name), (cohort, subject) =>
                Uncoded(cohort.Covariates, subject.Covariates, name, labels)
            );
        foreach (var name in Names(a.MeanCovariates).Intersect(Names(b.MeanCovariates)))
        foreach (var marker in shared)
            Match(Spelling.Quote(name), (cohort, subject) =>
                [
                    .. from visit in subject.Visits
                    where !visit.Markers[Markers(cohort).ToList().IndexOf(marker)].IsMissing
                    let value = Uncoded(cohort.MeanCovariates, visit.Covariates, name, labels)
                    orderby visit.Time, value[0], value[1]
                    from part in value
                    select part,
                ]
            );

        var reason =
            shared.Count < Math.Max(a.Spec.Markers.Count, b.Spec.Markers.Count)
                ? "they model different markers"
            : shared.Find(marker => HasRootOfZero(a, marker) != HasRootOfZero(b, marker)) is { } rooted
                ? $"one takes the square root of a 0 in {Spelling.Quote(rooted)}, which has no density in the file's units"
            : null;
        return reason is null ? null
            : a.ModelsEvent ? $"Only the event part is compared for {first.Name} and {second.Name}: {reason}."
            : throw Refusal(reason);

        void Match(string what, Func<Cohort, Subject, double[]> values)
        {
            foreach (var subject in a.Subjects)
                if (
                    !values(a, subject)
                        .SequenceEqual(values(b, others[subject.Id]), EqualityComparer<double>.Create(Close))
                )
                    throw Refusal($"{what} differs for subject {Spelling.Quote(subject.Id)}");
        }

        InputException Refusal(string why) =>
            new(
                $"{first.Name} and {second.Name} are not fits of the same data: {why}.",
                "Fit both models to the same file, with the same sample rules and detection limits."
            );
    }

    /// <summary>Allows for the rounding of a transform or an origin.</summary>
    private static bool Close(double x, double y) =>
        Math.Abs(x - y) <= 1e-10 * (Math.Abs(x) + Math.Abs(y)) + 1e-13;

    private static IEnumerable<string> Markers(Cohort cohort) =>
        cohort.Spec.Markers.Select(marker => marker.Column);

    private static IEnumerable<string> Names(IEnumerable<Covariate> covariates) =>
        covariates.Select(c => c.Name);

    /// <summary>A covariate's cell, however it was coded: a number and 0, or 0 and the number that a text is given.</summary>
    private static double[] Uncoded(
        IReadOnlyList<Covariate> all,
        double[] row,
        string name,
        Dictionary<string, int> labels
    )
    {
        var covariate = all.First(c => c.Name == name);
        var value = covariate.ValueIn(row, all);
        if (!covariate.IsCategory)
            return [value, 0];
        var level = covariate.Levels[(int)value];
        labels.TryAdd(level, labels.Count + 1);
        return Cell.Number(level) is { } number ? [number, 0] : [0, labels[level]];
    }

    /// <param name="start">The later origin. To its fit, an earlier entry is one at that time.</param>
    private static double[] Outcome(Cohort cohort, Subject subject, double start)
    {
        var origin = cohort.Spec.Data.Origin;
        return
        [
            subject.HadEvent ? 1 + subject.Cause : 0,
            origin + subject.Time,
            origin + (subject.Lower ?? subject.Time),
            Math.Max(start, origin + subject.Entry),
        ];
    }

    private static IEnumerable<(double Time, MarkerTransform Transform, Measurement Value)> Values(
        Cohort cohort,
        Subject subject,
        string marker
    )
    {
        var q = Markers(cohort).ToList().IndexOf(marker);
        return subject
            .Visits.Where(visit => !visit.Markers[q].IsMissing)
            .Select(visit =>
                (cohort.Spec.Data.Origin + visit.Time, cohort.Spec.Markers[q].Transform, visit.Markers[q])
            );
    }

    private static double[] Series(Cohort cohort, Subject subject, string marker) =>
        [
            .. Values(cohort, subject, marker)
                .OrderBy(one => (one.Time, one.Value.Kind, one.Value.Value))
                .SelectMany(one =>
                    (double[])[one.Time, (int)one.Value.Kind, one.Transform.Undo(one.Value.Value)]
                ),
        ];

    private static bool HasRootOfZero(Cohort cohort, string marker) =>
        cohort
            .Subjects.SelectMany(subject => Values(cohort, subject, marker))
            .Any(one => one is (_, MarkerTransform.Sqrt, (MeasurementKind.Observed, 0)));
}
