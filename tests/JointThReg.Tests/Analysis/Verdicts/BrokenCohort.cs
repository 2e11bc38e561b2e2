using JointThReg.Data;
using JointThReg.Model.Parameters;
using JointThReg.Numerics;

namespace JointThReg.Tests.Analysis.Verdicts;

/// <summary>Synthetic cohorts that each break one assumption, made without the simulator. Level and slope always have effects.</summary>
internal static class BrokenCohort
{
    /// <param name="design">
    /// <c>clean</c>, <c>wander</c>, <c>mean</c>, <c>own</c>, <c>turn</c>, <c>spread</c> or <c>frailty</c>; <c>effect</c>, where the variability
    /// has one; <c>pair</c>, with an idle marker z; or <c>linked</c>, where z's level correlates with x's.
    /// </param>
    public static Cohort Of(string design, int seed, int size = 400)
    {
        var random = new SeededRandom(seed);
        return new(
            new() { Markers = design is "pair" or "linked" ? [new("x"), new("z")] : [new("x")] },
            [],
            [.. Enumerable.Range(0, size).Select(id => Draw(design, id, random))]
        );
    }

    /// <summary>The markers' parameters of the clean design, in this cohort's model.</summary>
    public static Population Truth(Cohort cohort)
    {
        var truth = new Population(new ModelShape(cohort));
        for (var q = 0; q < truth.Gamma.Length; q++)
            (truth.Beta[q][1], truth.Sigma[q][0], truth.Sigma[q][1], truth.Gamma[q], truth.Psi[q]) = (
                0.1,
                1,
                0.1,
                Math.Log(0.25),
                0.6
            );
        return truth;
    }

    private static Subject Draw(string design, int id, SeededRandom random)
    {
        var (level, slope, spread, other) = (Next(), Next(), Next(), Next());
        var logStart =
            1.7
            - 0.25 * level
            + design switch
            {
                "frailty" => 0.6 * other,
                "effect" => 0.3 * spread,
                _ => 0,
            };
        var time = Synthetic.EventTime(new(Math.Exp(logStart), -0.55 - 0.12 * slope), random);
        var censoring = 8 + 12 * random.NextDouble();
        var (zLevel, zSlope, zSd) = (
            design == "linked" ? 0.7 * level + Math.Sqrt(0.51) * other : other,
            Next(),
            0.5 * Math.Exp(0.3 * Next())
        );
        var (visits, residual, before) = (new List<Visit>(), 0.0, 0.0);
        for (var j = 0; j < 10; j++)
        {
            var t = j == 0 ? 0 : j + 0.4 * random.NextDouble() - 0.2;
            if (t > (design == "turn" ? censoring : Math.Min(time, censoring)))
                break;
            var memory = design == "wander" && j > 0 ? Math.Pow(0.7, t - before) : 0;
            (residual, before) = (memory * residual + Math.Sqrt(1 - memory * memory) * Next(), t);
            var departure = design switch
            {
                "mean" => 0.03 * t * t,
                "own" => 0.03 * other * t * t,
                "turn" => 2 / (1 + Math.Exp((time - t) / 0.8)),
                _ => 0,
            };
            Measurement x = new(
                MeasurementKind.Observed,
                level
                    + (0.1 + 0.1 * slope) * t
                    + departure
                    + 0.5 * Math.Exp(0.3 * spread + (design == "spread" ? 0.45 * level : 0)) * residual
            );
            Measurement z = new(MeasurementKind.Observed, zLevel + (0.1 + 0.1 * zSlope) * t + zSd * Next());
            visits.Add(new(t, design is "pair" or "linked" ? [x, z] : [x]));
        }
        return new($"{id}", Math.Min(time, censoring), time <= censoring, [], [.. visits]);

        double Next() => random.NextNormal();
    }
}
