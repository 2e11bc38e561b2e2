using JointThReg.Fitting;
using JointThReg.Model.Event;

namespace JointThReg.Analysis.Curves;

/// <summary>One number that describes an event time's distribution, and so shows what a term does to it.</summary>
internal sealed record Measure(Func<FirstHit, double> Value)
{
    /// <summary>Puts a profile's value on the user's clock. A contrast has none.</summary>
    public double Origin { get; init; }

    public static Measure MedianTime(double origin) => new(hit => hit.Median()) { Origin = origin };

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
        return
        [
            .. terms.Select(term => new TermEstimates(
                term,
                [.. term.Profiles.Select(Level)],
                [.. term.Contrasts.Select(Difference)]
            )),
        ];

        ProfileEstimate Level(Profile profile) =>
            Summarise(profile.Level, profile.Value, [.. values[profile].Select(value => Origin + value)]);

        // Draws in which the difference is not finite are left out.
        ProfileEstimate Difference(Contrast contrast) =>
            Summarise(
                contrast.Level,
                contrast.Value,
                [
                    .. values[contrast.Profile]
                        .Zip(values[contrast.Reference], (own, reference) => own - reference)
                        .Where(double.IsFinite),
                ]
            );

        ProfileEstimate Summarise(string level, double value, double[] kept) =>
            new(level, value, Estimate.Of(kept), (double)kept.Count(double.IsFinite) / draws.Count);
    }
}
