using JointThReg.Analysis.Curves;
using JointThReg.Data;
using JointThReg.Numerics;
using MathNet.Numerics.Distributions;
using MathNet.Numerics.LinearAlgebra;

namespace JointThReg.Analysis.Verdicts;

/// <summary>
/// Without a frailty, a term that the markers barely measure can earn an effect just by widening the distribution of the event
/// times. So the measurements themselves must show it: subjects with later events must have a higher or lower mean of the term.
/// The regression runs from the event to the term, since the event also decides how well the term is measured.
/// </summary>
internal static class FrailtyCheck
{
    /// <summary>How often a term with no effect passes, at most: the level of the interval that it backs.</summary>
    public const double Level = 0.05;

    /// <param name="gain">The term's event-free time, whose sign the measurements must agree with.</param>
    public static AssumptionCheck Of(MarkersAlone alone, int term, double gain)
    {
        var (block, others) = (alone.Block(term), alone.OutsideBlock(term));
        var (subjects, lateness) = (alone.Cohort.Subjects, Lateness(alone.Cohort.Subjects));
        var scores = ScoreTest.Efficient(subjects.Select(Evidence), [Array.IndexOf(block, term)]);
        var z = Math.Sign(gain) * ScoreTest.Z(scores.Select(score => score[0]));
        var p = Math.Min(1, 2 * ScoreTest.UpperTail(z));
        return new(Assumption.NoFrailty, alone.Terms[term].Source, p, !(p < Level));

        // The block's mean is its correlation matrix times B x. So a row of B, like a coefficient of the event, holds the
        // block's other terms fixed; its score is the posterior mean.
        (Vector<double>, Matrix<double>) Evidence(Subject subject, int i)
        {
            double[] x = [lateness[i], 1, .. subject.Covariates, .. others.Select(k => alone.Mean(i, k))];
            var (size, count) = (block.Length, block.Length * x.Length);
            var information = Matrix<double>.Build.Dense(size, size, (k, l) => alone.Information(i, block[k], block[l]));
            return (
                Vector<double>.Build.Dense(count, k => x[k / size] * alone.Mean(i, block[k % size])),
                Matrix<double>.Build.Dense(count, count, (k, l) => x[k / size] * x[l / size] * information.At(k % size, l % size))
            );
        }
    }

    /// <summary>Normal scores of the event times by Kaplan–Meier, which assumes no shape; for a censored subject, the mean of those beyond.</summary>
    private static double[] Lateness(IReadOnlyList<Subject> subjects)
    {
        var (curve, least) = (KaplanMeier.Of(subjects), 0.5 / subjects.Count);
        double[] times = [.. curve.Times];
        return
        [
            .. subjects.Select(subject =>
            {
                var found = Array.BinarySearch(times, subject.Midpoint);
                var (before, after) = found >= 0 ? (At(found - 1), At(found)) : (At(~found - 1), At(~found - 1));
                return subject.HadEvent ? Score(0.5 * (before + after)) : Mills.Hazard(Score(after));
            }),
        ];

        double At(int step) => step < 0 ? 1 : curve.Survival[step];

        double Score(double survival) => -Normal.InvCDF(0, 1, Math.Clamp(survival, least, 1 - least));
    }
}
