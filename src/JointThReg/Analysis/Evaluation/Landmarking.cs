using JointThReg.Data;

namespace JointThReg.Analysis.Evaluation;

/// <summary>A landmark and horizons on the user's clock, and the subjects on whom predictions there can be judged.</summary>
internal sealed class Landmarking
{
    /// <summary>Refuses, before any fit, what could not be judged.</summary>
    public Landmarking(Cohort cohort, double landmark, double[] horizons)
    {
        cohort.RequireEvent("jthr evaluate");
        if (cohort.Subjects.Any(subject => subject.Lower is not null))
            throw new InputException(
                "Some events are known only to an interval, which leaves it open who was at risk at the landmark and who had the event by the horizon.",
                "Use 'jthr compare', which takes intervals as they are."
            );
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
        foreach (var horizon in horizons)
            if (Counts(horizon) is var (cases, controls) && cases * (long)controls == 0)
                throw new InputException(
                    $"Of the {AtRisk.Length} subjects at risk at {landmark}, none {(cases == 0 ? "has the event by" : "is followed event-free to")} {horizon}.",
                    "Choose another --landmark or --horizon; both are times on the data's own clock."
                );
    }

    public Cohort Cohort { get; }

    public double Landmark { get; }

    public double[] Horizons { get; }

    /// <summary>The subjects who had entered by the landmark, and were followed event-free beyond it.</summary>
    public int[] AtRisk { get; }

    public int NotEntered { get; }

    public int EarlierEvents { get; }

    public int EarlierCensored => Cohort.Subjects.Count - AtRisk.Length - NotEntered - EarlierEvents;

    /// <summary>As the reader takes the origin off, so that equal times stay equal.</summary>
    public double Elapsed(double time) => time - Cohort.Spec.Data.Origin;

    /// <param name="risk">By place in <see cref="AtRisk"/>.</param>
    public Forecast[] Forecasts(Func<int, double> risk, Folds? folds = null) =>
        [
            .. AtRisk.Select(
                (i, place) =>
                    new Forecast(
                        Cohort.Subjects[i].Time,
                        Cohort.Subjects[i].HadEvent,
                        risk(place),
                        folds?.Of[i] ?? 0
                    )
            ),
        ];

    public IEnumerable<string> Warnings(int folds)
    {
        const int Few = 10;
        if (Cohort.Spec.Sample.MinMeasurements > 0)
            yield return "min_measurements counts visits after the landmark too, so it chooses the subjects at risk by their future. Give --min-measurements 0.";
        foreach (var horizon in Horizons)
            if (Counts(horizon) is var (cases, controls) && Math.Min(cases, controls) < Few)
                yield return $"With {cases} events by {horizon} and {controls} subjects followed event-free to it, the measures and their intervals are rough.";
            else if (controls < Few / 2 * folds)
                yield return $"The AUC by {horizon} compares subjects within folds, and {folds} folds leave few in each. Give fewer --folds.";
    }

    public (int Cases, int Controls) Counts(double horizon)
    {
        var (outcomes, end) = (Forecasts(_ => 0), Elapsed(horizon));
        return (outcomes.Count(one => one.IsCase(end)), outcomes.Count(one => one.IsControl(end)));
    }
}
