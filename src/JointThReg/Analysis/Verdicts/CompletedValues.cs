using JointThReg.Analysis.Checks;
using JointThReg.Data;
using JointThReg.Numerics;
using JointThReg.Sampling;
using MathNet.Numerics.Distributions;

namespace JointThReg.Analysis.Verdicts;

/// <summary>One marker's values with each censored one drawn from the posterior, which makes them data of the model without limits.</summary>
internal static class CompletedValues
{
    /// <summary>In SDs. The normal's tail has no inverse in floating point much beyond this.</summary>
    private const double Farthest = 30;

    /// <returns>By subject, one for each visit at which the marker is not missing.</returns>
    public static double[][] Of(Cohort cohort, int marker, IReadOnlyList<JointDraw> draws, long seed)
    {
        var random = new SeededRandom(seed, RandomStream.Checks, 100, marker);
        return
        [
            .. cohort.Subjects.Select(
                (subject, i) =>
                    subject
                        .Visits.Where(visit => !visit.Markers[marker].IsMissing)
                        .Select(visit => Complete(i, visit))
                        .ToArray()
            ),
        ];

        double Complete(int subject, Visit visit)
        {
            var (kind, value) = visit.Markers[marker];
            if (kind == MeasurementKind.Observed)
                return value;
            var draw = draws[subject % draws.Count];
            var outward =
                (kind == MeasurementKind.BelowLimit ? -1 : 1)
                * draw.ResidualSd(subject, marker)
                * Math.Exp(0.5 * draw.Population.LogVarianceShiftAt(marker, visit.Time, visit.Covariates));
            var mean = draw.Mean(subject, marker, visit.Time, visit.Covariates);
            var bound = (value - mean) / outward;
            return bound > Farthest
                ? value
                : mean - outward * Normal.InvCDF(0, 1, random.NextDouble() * Normal.CDF(0, 1, -bound));
        }
    }
}
