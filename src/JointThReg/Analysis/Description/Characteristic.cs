using JointThReg.Data;
using JointThReg.Specification;

namespace JointThReg.Analysis.Description;

/// <summary>One thing that a cohort table says of each subject.</summary>
/// <param name="Variable">A column's name; for what is derived, a code such as <c>bili.first</c>.</param>
/// <param name="Value">NaN where the subject has none.</param>
internal sealed record Characteristic(
    string Variable,
    string Label,
    string? Unit,
    Func<Subject, double> Value
)
{
    public const string Outcome = "outcome";

    /// <summary>Null for a number. Otherwise the level that is counted, for which the value is 1, and 0 for any other.</summary>
    public (string Code, string Label)? Level { get; init; }

    /// <summary>Whether its sum over the subjects is worth stating.</summary>
    public bool HasTotal { get; init; }

    /// <summary>The covariates, each marker's first value and count, the follow-up and the outcome. Times are in the unit shown.</summary>
    public static List<Characteristic> Of(Cohort cohort)
    {
        var (clock, origin) = (ShownTime.OfEvent(cohort.Spec), cohort.Spec.Data.Origin);
        var unit = clock.Unit?.Name();
        Characteristic[] entry = cohort.Subjects.Any(subject => subject.Entry > 0)
            ? [new("entry", $"{clock.Name} at entry", unit, subject => clock.Of(origin + subject.Entry))]
            : [];
        return
        [
            .. cohort.Covariates.SelectMany(covariate => OfCovariate(cohort, covariate)),
            .. cohort
                .MeanCovariates.ExceptBy(cohort.Covariates.Select(other => other.Name), own => own.Name)
                .SelectMany(covariate => AtFirstVisit(cohort, covariate)),
            .. cohort.Spec.Markers.SelectMany((_, q) => OfMarker(cohort, q)),
            .. entry,
            new("follow_up", "follow-up", unit, subject => clock.Of(subject.Midpoint - subject.Entry))
            {
                HasTotal = true,
            },
            .. OfOutcome(cohort),
        ];
    }

    /// <summary>One for a number with more than two values; otherwise one for each level.</summary>
    public static Characteristic[] OfCovariate(Cohort cohort, Covariate covariate)
    {
        var columns = covariate.ColumnsAmong(cohort.Covariates);
        return Coded(cohort, covariate, "", subject => subject.Covariates[columns]);
    }

    public static Characteristic[] OfOutcome(Cohort cohort) =>
        [
            .. CauseSpec
                .Of(cohort.Spec.Data)
                .Select(cause => (cause.Name, cause.Name))
                .DefaultIfEmpty(("event", cohort.Spec.Labels.Event ?? "event"))
                .Select(
                    (level, c) =>
                        new Characteristic(Outcome, Outcome, null, subject =>
                            subject.HadEvent && subject.Cause == c ? 1 : 0
                        )
                        {
                            Level = level,
                        }
                ),
            new(Outcome, Outcome, null, subject => subject.HadEvent ? 0 : 1)
            {
                Level = ("censored", "censored"),
            },
        ];

    private static Characteristic[] AtFirstVisit(Cohort cohort, Covariate covariate)
    {
        var columns = covariate.ColumnsAmong(cohort.MeanCovariates);
        return Coded(cohort, covariate, " at the first visit", subject =>
            subject.Visits is [var first, ..] ? first.Covariates[columns] : null
        );
    }

    /// <param name="columns">The covariate's own, or null for a subject who has none.</param>
    private static Characteristic[] Coded(
        Cohort cohort,
        Covariate covariate,
        string when,
        Func<Subject, double[]?> columns
    )
    {
        var (name, labels) = (covariate.Name, cohort.Spec.Labels);
        var whole = new Characteristic(name, labels.Of(name) + when, labels.UnitOf(name), subject => columns(
                subject
            )
                is not { } own
                ? double.NaN
            : covariate.IsCategory ? Array.IndexOf(own, 1) + 1
            : covariate.InFileUnits(own[0]));
        if (covariate.IsCategory)
            return [.. covariate.Levels.Select((level, j) => Count(level, j))];
        double[] values = [.. cohort.Subjects.Select(whole.Value).Where(double.IsFinite).Distinct().Order()];
        return values.Length == 2 ? [.. values.Select(value => Count($"{value}", value))] : [whole];

        Characteristic Count(string level, double value) =>
            whole with
            {
                Level = (level, labels.Of(name, level)),
                Value = subject =>
                    whole.Value(subject) is var own && double.IsNaN(own) ? own
                    : own == value ? 1
                    : 0,
            };
    }

    private static IEnumerable<Characteristic> OfMarker(Cohort cohort, int q)
    {
        var (marker, labels) = (cohort.Spec.Markers[q], cohort.Spec.Labels);
        var (name, label) = (marker.Column, labels.Of(marker.Column));
        var first = new Characteristic(
            $"{name}.first",
            $"{label}, first value",
            labels.UnitOf(name),
            // Rounded, or undoing a log would turn 1.4 into 1.3999999999999997.
            subject =>
                Values(subject)
                    .Select(own => UserClock.At(0, marker.Transform.Undo(own.Value)))
                    .FirstOrDefault(double.NaN)
        );
        yield return first;
        foreach (
            var (kind, side) in new[]
            {
                (MeasurementKind.BelowLimit, "below"),
                (MeasurementKind.AboveLimit, "above"),
            }
        )
            if (cohort.Subjects.Any(subject => Values(subject).FirstOrDefault().Kind == kind))
                yield return first with
                {
                    Level = (side, $"{side} the detection limit"),
                    Value = subject =>
                        Values(subject).Select(own => own.Kind == kind ? 1.0 : 0).FirstOrDefault(double.NaN),
                };
        yield return new($"{name}.count", $"{label}, number of values", null, subject =>
            Values(subject).Count()
        )
        {
            HasTotal = true,
        };

        IEnumerable<Measurement> Values(Subject subject) =>
            subject.Visits.Select(visit => visit.Markers[q]).Where(value => !value.IsMissing);
    }
}
