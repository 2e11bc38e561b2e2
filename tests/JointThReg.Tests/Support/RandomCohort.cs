using JointThReg.Common;
using JointThReg.Input;
using JointThReg.Model;
using JointThReg.Model.Collapsed;
using JointThReg.Specification;

namespace JointThReg.Tests.Support;

/// <summary>
/// Small synthetic cohorts of every shape, for tests of the arithmetic: unequal degrees and random effects, limits
/// on both sides, missing values, subjects with no visits, covariates in one part, and awkward units.
/// </summary>
internal static class RandomCohort
{
    public static Cohort Create(int seed, int markers, int subjects, PriorSet priors = PriorSet.Default)
    {
        var random = new SeededRandom(seed, markers);
        MarkerSpec[] specs = [.. Enumerable.Range(0, markers).Select(q => Marker(q, seed, random))];
        Covariate[] covariates =
        [
            .. Enumerable
                .Range(0, seed % 4)
                .Select(c => new Covariate($"z{c}", (EventParts)(1 + random.Next(3)), [])),
        ];
        var spec = new ModelSpec
        {
            Markers = specs,
            Covariates = [.. covariates.Select(c => new CovariateSpec(c.Name) { Parts = c.Parts })],
            Priors = new(priors),
        };
        var (missing, limits) = (seed % 3 == 1 ? 0 : 0.25, seed % 5 != 1);
        return new(spec, covariates, [.. Enumerable.Range(0, subjects).Select(Subject)]);

        Subject Subject(int i)
        {
            var (level, slope) = (random.NextNormal(), 0.1 * random.NextNormal());
            var times = Enumerable
                .Range(0, i == 2 ? 0 : 1 + random.Next(7))
                .Select(_ => 12 * random.NextDouble() - 1)
                .Order();
            var visits = times.Select(t => new Visit(
                t,
                [.. specs.Select((_, q) => Measure(q, level + slope * t))]
            ));
            return new(
                $"s{i:D5}",
                i == 3 ? 0 : 4 + 10 * random.NextDouble(),
                i == 0 || (i != 3 && random.NextDouble() < 0.6),
                [.. covariates.Select((_, c) => 20 * c + (c + 1) * random.NextNormal())],
                [.. visits.ToArray().Where(visit => visit.Markers.Any(m => !m.IsMissing))]
            );
        }

        Measurement Measure(int q, double mean)
        {
            var value = mean + 0.7 * random.NextNormal();
            var kind =
                random.NextDouble() < missing ? MeasurementKind.Missing
                : limits && value < -1 ? MeasurementKind.BelowLimit
                : limits && value > 1.5 ? MeasurementKind.AboveLimit
                : MeasurementKind.Observed;
            return new(kind, 5 + (q + 2) * (limits ? Math.Clamp(value, -1, 1.5) : value));
        }
    }

    /// <summary>A starting point, moved further at random so that no coordinate sits at a special value.</summary>
    public static double[] Position(JointModel model, int seed)
    {
        var random = new SeededRandom(seed, 7);
        return [.. StartingPoint.Draw(model, random).Select(x => x + 0.15 * random.NextNormal())];
    }

    private static MarkerSpec Marker(int q, int seed, Random random)
    {
        var effects = q == 0 ? 1 + seed / 2 % 3 : 1 + random.Next(3);
        return new($"m{q}") { Random = effects, Degree = effects - 1 + random.Next(3) };
    }
}
