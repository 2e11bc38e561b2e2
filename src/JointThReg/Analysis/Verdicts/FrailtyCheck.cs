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
    /// <param name="weights">What each subject's lateness is multiplied by; the first product is tested.</param>
    public static AssumptionCheck Of(
        MarkersAlone alone,
        int term,
        double gain,
        int cause,
        Func<Subject, double[]> weights
    )
    {
        // Of a marker's random effects, only those that are better measured are held fixed. Holding a worse one fixed
        // would add its noise to the test, and a well measured level would fail for the sake of a poorly measured slope.
        int[] block = [.. alone.Block(term).OrderByDescending(alone.Reliability)];
        var (whiten, others) = (
            OverBlock(alone.Correlation).Cholesky().Factor.Inverse(),
            alone.OutsideBlock(term)
        );
        var (subjects, lateness) = (alone.Cohort.Subjects, Lateness(OfCause(alone.Cohort.Subjects, cause)));
        var scores = ScoreTest.Efficient(subjects.Select(Evidence), [Array.IndexOf(block, term)]);
        var z = Math.Sign(gain) * ScoreTest.Z(scores.Select(score => score[0]));
        var p = Math.Min(1, 2 * ScoreTest.UpperTail(z));
        return new(Assumption.NoFrailty, alone.Terms[term].Source, p, !(p < Level));

        // The whitened terms have the means B x, whose score is their posterior mean times x.
        (Vector<double>, Matrix<double>) Evidence(Subject subject, int i)
        {
            var x = Vector<double>.Build.DenseOfArray([
                .. weights(subject).Select(weight => weight * lateness[i]),
                1,
                .. subject.Covariates,
                .. others.Select(k => alone.Mean(i, k)),
            ]);
            var mean = whiten * Vector<double>.Build.Dense(block.Length, k => alone.Mean(i, block[k]));
            var information = (whiten * OverBlock((k, l) => alone.Information(i, k, l))).TransposeAndMultiply(
                whiten
            );
            return (
                Vector<double>.Build.Dense(x.Count * mean.Count, k =>
                    x[k / mean.Count] * mean[k % mean.Count]
                ),
                x.OuterProduct(x).KroneckerProduct(information)
            );
        }

        Matrix<double> OverBlock(Func<int, int, double> cell) =>
            Matrix<double>.Build.Dense(block.Length, block.Length, (k, l) => cell(block[k], block[l]));
    }

    /// <summary>An effect is on the cause's incidence, and a subject who had another cause never has this one.</summary>
    private static List<Subject> OfCause(IReadOnlyList<Subject> subjects, int cause)
    {
        var end = subjects.Max(subject => subject.Time);
        return
        [
            .. subjects.Select(one =>
                one.HadEvent && one.Cause != cause
                    ? one with
                    {
                        HadEvent = false,
                        Time = end,
                        Lower = null,
                    }
                    : one
            ),
        ];
    }

    /// <summary>Normal scores of the event times by Kaplan–Meier, which assumes no shape; for a censored subject, the mean of those beyond.</summary>
    private static double[] Lateness(List<Subject> subjects)
    {
        var (curve, least) = (KaplanMeier.Of(subjects), 0.5 / subjects.Count);
        double[] times = [.. curve.Times];
        return
        [
            .. subjects.Select(subject =>
            {
                var found = Array.BinarySearch(times, subject.Midpoint);
                var (before, after) =
                    found >= 0 ? (At(found - 1), At(found)) : (At(~found - 1), At(~found - 1));
                return subject.HadEvent ? Score(0.5 * (before + after)) : Mills.Hazard(Score(after));
            }),
        ];

        double At(int step) => step < 0 ? 1 : curve.Survival[step];

        double Score(double survival) => -Normal.InvCDF(0, 1, Math.Clamp(survival, least, 1 - least));
    }
}
