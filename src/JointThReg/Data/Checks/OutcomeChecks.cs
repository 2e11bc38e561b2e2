using JointThReg.Data.Columns;
using JointThReg.Data.Tables;

namespace JointThReg.Data.Checks;

/// <summary>Warns of outcomes that are each possible, but unlikely as a whole.</summary>
internal sealed class OutcomeChecks(Cohort cohort)
{
    private const int FewestSubjects = 20;

    /// <summary>Fewer subjects than this make no pattern.</summary>
    private const int Enough = 10;

    private readonly Subject[] _events = [.. cohort.Subjects.Where(subject => subject.HadEvent)];
    private readonly Subject[] _censored = [.. cohort.Subjects.Where(subject => !subject.HadEvent)];

    private string Times => Spelling.Quote(cohort.Spec.Data.EventTime);

    private string CheckCoding =>
        $"Check which code of {Spelling.Quote(cohort.Spec.Data.Event)} is the event";

    public IEnumerable<string> Warnings() =>
        cohort.Subjects.Count < FewestSubjects || _events.Length == 0
            ? []
            : new[]
            {
                FewEvents(),
                NoneCensored(),
                CensoredAtStart(),
                Ties(),
                Apart(),
                FarFromOrigin(),
                VisitsAfterDeath(),
            }.OfType<string>();

    private string? FewEvents()
    {
        var predictors =
            cohort.Spec.Markers.Sum(marker => marker.Random + 1)
            + cohort.Covariates.Sum(covariate => covariate.ColumnCount);
        return _events.Length < Math.Max(Enough, 2 * predictors)
            ? $"Only {_events.Length:N0} of {cohort.Subjects.Count:N0} subjects had the event, too few for a model with {Spelling.Count(predictors, "predictor")}: "
                + $"its estimates will rest on the priors. {CheckCoding}{(predictors > 0 ? ", or fit fewer terms" : "")}."
            : null;
    }

    private string? NoneCensored() =>
        _censored.Length == 0
            ? $"All {_events.Length:N0} subjects had the event, and none is censored. If those without it were left out, the event will seem too early. {CheckCoding}."
            : null;

    private string? CensoredAtStart() =>
        _censored.Count(subject => subject.Time == subject.Entry) is var count
        && count >= Enough / 2
        && 2 * count > _censored.Length
            ? $"{count:N0} of the {_censored.Length:N0} censored subjects are censored as they come under observation, so they add no time at risk and the event will seem too early. "
                + $"In {Times} they need the last time at which they were known to be event-free."
            : null;

    private string? Ties()
    {
        var exact = _events
            .Where(subject => subject.Lower is null)
            .CountBy(subject => subject.Time)
            .ToDictionary();
        var (total, end) = (exact.Values.Sum(), cohort.Subjects.Max(subject => subject.Time));
        if (total < Enough)
            return null;
        var atEnd = exact.GetValueOrDefault(end);
        if (atEnd >= Enough / 2 && 4 * atEnd >= total && !_censored.Any(subject => subject.Time == end))
            return $"{atEnd:N0} of the {_events.Length:N0} events are at {OnClock(end)}, the last time of all, and nobody is censored then. "
                + $"That looks like the end of follow-up taken for the event. {CheckCoding}.";
        var (time, most) = exact.MaxBy(pair => pair.Value);
        var fault =
            2 * most > total ? $"{most:N0} of the {total:N0} exact events are at one time, {OnClock(time)}"
            : exact.Count <= 5 && total >= 2 * Enough
                ? $"The {total:N0} exact events fall on just {exact.Count} times"
            : null;
        return fault is null || cohort.Spec.Data.EventTimeLower is not null
            ? null
            : $"{fault}. Check {Times}; if events were only found at examinations, name the last one without the event with --event-time-lower.";
    }

    /// <summary>Events may all precede the end of a study, but not by far; and they hardly all follow every censoring.</summary>
    private string? Apart()
    {
        double[] ends = [.. _censored.Select(subject => subject.Time).Where(time => time > 0).Order()];
        if (Math.Min(ends.Length, _events.Length) < Enough)
            return null;
        var (first, last) = (_events.Min(subject => subject.Time), _events.Max(subject => subject.Time));
        return ends[^1] < first || 5 * last < ends[ends.Length / 2]
            ? $"The events lie between {OnClock(first)} and {OnClock(last)}, but the censoring times between {OnClock(ends[0])} and {OnClock(ends[^1])}. "
                + $"Check that both have one unit and one zero. {CheckCoding}."
            : null;
    }

    private string? FarFromOrigin()
    {
        var (first, last) = (
            cohort.Subjects.Min(subject => subject.Lower ?? subject.Time),
            cohort.Subjects.Max(subject => subject.Time)
        );
        return last < 1.2 * first
            ? $"Every time in {Times} lies between {OnClock(first)} and {OnClock(last)}, far from the origin ({OnClock(0)}), as calendar years or a program's day numbers do. "
                + "Give times since each subject's own start, or an --origin at which the risk begins."
            : null;
    }

    private string? VisitsAfterDeath()
    {
        var data = cohort.Spec.Data;
        IReadOnlyList<string> names = data.AnyEventValues.All(code => Cell.Truth(code) == true)
            ? [data.Event]
            : data.AnyEventValues;
        // A composite such as "relapse_or_death" leaves survivors.
        if (!names.All(name => NameHints.MeansDeath(name) && NameHints.Words(name).Count(' '.Equals) < 2))
            return null;
        List<string> ids =
        [
            .. _events
                .Where(subject => subject.Visits is [.., var last] && last.Time > subject.Time * (1 + 1e-3))
                .Select(subject => subject.Id),
        ];
        return ids.Count == 0
            ? null
            : $"The event seems to be death, yet visits follow it for {Spelling.Count(ids.Count, "subject")} ({Spelling.List(ids)}). {CheckCoding}, and their times.";
    }

    private string OnClock(double time) => $"{cohort.Spec.Data.Origin + time:G6}";
}
