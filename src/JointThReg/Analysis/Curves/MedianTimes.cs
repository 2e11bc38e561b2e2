using JointThReg.Fitting;

namespace JointThReg.Analysis.Curves;

/// <summary>Median event times and their differences, from every draw.</summary>
internal static class MedianTimes
{
    public static IReadOnlyList<TermMedians> Of(
        IReadOnlyList<TermProfiles> terms,
        PopulationDraws draws,
        double origin
    )
    {
        var medians = terms
            .SelectMany(term => term.Profiles.Concat(term.Contrasts.Select(contrast => contrast.Reference)))
            .Distinct()
            .ToDictionary(profile => profile, _ => new double[draws.Count]);
        for (var d = 0; d < draws.Count; d++)
        {
            var draw = draws[d];
            foreach (var (profile, times) in medians)
                times[d] = profile.EventTime(draw).Median();
        }
        return
        [
            .. terms.Select(term => new TermMedians(
                term,
                [.. term.Profiles.Select(Level)],
                [.. term.Contrasts.Select(Difference)]
            )),
        ];

        MedianTime Level(Profile profile)
        {
            var times = Array.ConvertAll(medians[profile], time => origin + time);
            return new(profile.Level, profile.Value, Estimate.Of(times), FiniteShare(times));
        }

        MedianTime Difference(Contrast contrast)
        {
            // A difference is finite just when both medians are.
            double[] finite =
            [
                .. medians[contrast.Profile]
                    .Zip(medians[contrast.Reference], (a, b) => a - b)
                    .Where(double.IsFinite),
            ];
            return new(contrast.Level, contrast.Value, Estimate.Of(finite), FiniteShare(finite));
        }

        double FiniteShare(double[] values) => (double)values.Count(double.IsFinite) / draws.Count;
    }
}
