using JointThReg.Data;
using JointThReg.Specification;

namespace JointThReg.Analysis.Evaluation;

/// <summary>A landmark and horizons on the user's clock, and the subjects on whom predictions there can be judged.</summary>
internal sealed class Landmarking
{
    /// <summary>Refuses, before any fit, what could not be judged.</summary>
    public Landmarking(Cohort cohort, double landmark, double[] horizons)
    {
        cohort.RequireEvent("jthr evaluate");
        (Cohort, Landmark, Horizons) = (cohort, landmark, horizons);
        var (subjects, start) = (cohort.Subjects, Elapsed(landmark));
        AtRisk =
        [
            .. Enumerable
                .Range(0, subjects.Count)
                .Where(i => subjects[i].Entry <= start && subjects[i].Time > start),
        ];
        NotEntered = subjects.Count(subject => subject.Entry > start);
        EarlierEvents = subjects.Count(subject => subject.HadEvent && subject.Time <= start);
        Targets =
        [
            .. from cause in CauseSpec
                .Of(cohort.Spec.Data)
                .Select(cause => cause.Name)
                .DefaultIfEmpty("")
                .Index()
            from horizon in horizons
            select new Target(horizon, cause.Index, cause.Item),
        ];
        foreach (var target in Targets)
            if (MostCounts(target) is var (cases, controls) && cases * (long)controls == 0)
                throw new InputException(
                    $"Of the {AtRisk.Length} subjects at risk at {landmark}, none {(cases == 0 ? $"has {target.Event} by" : "is followed event-free to")} {target.Horizon}.",
                    "Choose another --landmark or --horizon; both are times on the data's own clock."
                );
    }

    public Cohort Cohort { get; }

    public double Landmark { get; }

    public double[] Horizons { get; }

    /// <summary>Every horizon, for each cause in turn.</summary>
    public Target[] Targets { get; }

    /// <summary>The subjects who had entered by the landmark, and were followed beyond it with no event known by then.</summary>
    public int[] AtRisk { get; }

    public int NotEntered { get; }

    public int EarlierEvents { get; }

    public int EarlierCensored => Cohort.Subjects.Count - AtRisk.Length - NotEntered - EarlierEvents;

    /// <summary>As the reader takes the origin off, so that equal times stay equal.</summary>
    public double Elapsed(double time) => time - Cohort.Spec.Data.Origin;

    /// <summary>The places in <see cref="AtRisk"/> of one fold's subjects.</summary>
    public int[] PlacesIn(Folds folds, int fold) =>
        [.. Enumerable.Range(0, AtRisk.Length).Where(place => folds.Of[AtRisk[place]] == fold)];

    /// <summary>Whether the event's interval spans the landmark or some horizon.</summary>
    public bool IsOpen(int place) => Horizons.Any(horizon => IsOpen(Cohort.Subjects[AtRisk[place]], horizon));

    /// <summary>
    /// For each subject at risk, one forecast; or, for an event in an interval, one for each part of it that lies after the landmark.
    /// </summary>
    /// <param name="target">Its index.</param>
    /// <param name="risk">By place in <see cref="AtRisk"/>, as are the <paramref name="shares"/>.</param>
    public Forecast[][] Forecasts(
        int target,
        Func<int, double> risk,
        Folds? folds = null,
        IReadOnlyDictionary<int, IntervalShares>? shares = null
    )
    {
        var horizon = target % Horizons.Length;
        var (start, end) = (Elapsed(Landmark), Elapsed(Horizons[horizon]));
        return [.. AtRisk.Select(Parts)];

        Forecast[] Parts(int i, int place)
        {
            var subject = Cohort.Subjects[i];
            var whole = new Forecast(subject.Time, subject.HadEvent, risk(place), folds?.Of[i] ?? 0)
            {
                IsRival = subject.HadEvent && subject.Cause != Targets[target].Cause,
            };
            if (subject.Lower is not { } lower)
                return [whole];
            var (before, by) = shares?.GetValueOrDefault(place) ?? IntervalShares.Even(this, subject);

            // A case's time says only how long it had to be followed, for its censoring weight.
            var middle = (Math.Max(lower, start) + Math.Min(subject.Time, end)) / 2;
            return Array.FindAll<Forecast>(
                [
                    whole with
                    {
                        Time = middle,
                        Share = by[horizon] - before,
                    },
                    whole with
                    {
                        Share = 1 - by[horizon],
                    },
                ],
                part => part.Share > 0
            );
        }
    }

    public IEnumerable<string> Warnings(int folds)
    {
        const int Few = 10;
        if (Cohort.Spec.Sample.MinMeasurements > 0)
            yield return "min_measurements counts visits after the landmark too, so it chooses the subjects at risk by their future. Give --min-measurements 0.";
        if (Cohort.Spec.Sample.Lag > 0 && AtRisk.Any(i => Cohort.Subjects[i].Lower < Elapsed(Landmark)))
            yield return "The lag counts back from the lower end of an event's interval, so a subject whose interval spans the landmark may have lost visits for that reason, which lets its outcome into its prediction.";
        foreach (var target in Targets)
        {
            var horizon = target.Horizon;
            if (MostCounts(target) is var (cases, controls) && Math.Min(cases, controls) < Few)
                yield return $"With {cases} events{(target.Name == "" ? "" : $" of {target.Name}")} by {horizon} and {controls} subjects followed event-free to it, the measures and their intervals are rough.";
            else if (controls < Few / 2 * folds)
                yield return $"The AUC by {horizon} compares subjects within folds, and {folds} folds leave few in each. Give fewer --folds.";
            if (Counts(horizon, target.Cause) is var (sure, _, open) && open > sure)
                yield return $"More events' intervals span {Landmark} or {horizon} ({open}) than lie between them ({sure}). The first model places those events, which favours it if it is wrong. "
                    + "Choose times at which subjects were examined, or a later horizon.";
        }
    }

    /// <summary>Of those at risk. An open subject's interval spans the landmark or this horizon.</summary>
    public (int Cases, int Controls, int Open) Counts(double horizon, int cause = 0)
    {
        var end = Elapsed(horizon);
        List<Forecast> known =
        [
            .. from i in AtRisk
            let subject = Cohort.Subjects[i]
            where !IsOpen(subject, horizon)
            select new Forecast(subject.Time, subject.HadEvent, 0)
            {
                IsRival = subject.HadEvent && subject.Cause != cause,
            },
        ];
        return (
            known.Count(one => one.IsCase(end)),
            known.Count(one => one.IsControl(end)),
            AtRisk.Length - known.Count
        );
    }

    /// <summary>With each open subject as whatever it may be.</summary>
    private (int Cases, int Controls) MostCounts(Target target)
    {
        var horizon = target.Horizon;
        var parts = Forecasts(Array.IndexOf(Targets, target), _ => 0).SelectMany(own => own).ToList();
        return (
            parts.Count(one => one.IsCase(Elapsed(horizon))),
            parts.Count(one => one.IsControl(Elapsed(horizon)))
        );
    }

    private bool IsOpen(Subject subject, double horizon) =>
        subject.Lower < Elapsed(Landmark)
        || (subject.Lower < Elapsed(horizon) && Elapsed(horizon) < subject.Time);
}
