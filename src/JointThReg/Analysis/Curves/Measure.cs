using JointThReg.Data;
using JointThReg.Fitting;
using JointThReg.Model.Event;

namespace JointThReg.Analysis.Curves;

/// <summary>One number that describes an event time's distribution, and so shows what a term does to it.</summary>
internal sealed record Measure(Func<EventTime, double> Value)
{
    /// <summary>A difference that fewer draws have is not summarised: those draws are no fair sample of the posterior.</summary>
    public const double LeastFiniteShare = 0.95;

    /// <summary>Puts a profile's value on the user's clock. A contrast has none.</summary>
    public double Origin { get; init; }

    /// <summary>From the origin, for a measure that is a time: the last event or censoring.</summary>
    public double FollowUp { get; init; } = double.PositiveInfinity;

    public static Measure MedianTime(Cohort cohort) =>
        new(hit => hit.Median())
        {
            Origin = cohort.Spec.Data.Origin,
            FollowUp = cohort.Subjects.Max(subject => subject.Time),
        };

    /// <summary>Its posterior for each profile and contrast, from every draw.</summary>
    public IReadOnlyList<TermEstimates> Of(IReadOnlyList<TermProfiles> terms, PopulationDraws draws)
    {
        var values = terms
            .SelectMany(term => term.Profiles.Concat(term.Contrasts.Select(contrast => contrast.Reference)))
            .Distinct()
            .ToDictionary(profile => profile, _ => new double[draws.Count]);
        for (var d = 0; d < draws.Count; d++)
        {
            var draw = draws[d];
            foreach (var (profile, own) in values)
                own[d] = Value(profile.EventTime(draw));
        }
        var levels = values.ToDictionary(own => own.Key, own => Level(own.Key, own.Value));
        return
        [
            .. terms.Select(term => new TermEstimates(
                term,
                [.. term.Profiles.Select(profile => levels[profile])],
                [.. term.Contrasts.Select(Difference)]
            )),
        ];

        ProfileEstimate Level(Profile profile, double[] own)
        {
            var posterior = Estimate.Of([.. own.Select(value => Origin + value)]);
            return new(
                profile.Level,
                profile.Value,
                posterior,
                (double)own.Count(double.IsFinite) / own.Length
            )
            {
                IsBeyondFollowUp = posterior.Centre > Origin + FollowUp,
            };
        }

        ProfileEstimate Difference(Contrast contrast)
        {
            double[] finite =
            [
                .. values[contrast.Profile]
                    .Zip(values[contrast.Reference], (own, reference) => own - reference)
                    .Where(double.IsFinite),
            ];
            var share = (double)finite.Length / draws.Count;
            return new(
                contrast.Level,
                contrast.Value,
                Estimate.Of(share < LeastFiniteShare ? [] : finite),
                share
            )
            {
                IsBeyondFollowUp =
                    levels[contrast.Profile].IsBeyondFollowUp || levels[contrast.Reference].IsBeyondFollowUp,
            };
        }
    }
}
