using System.Runtime.CompilerServices;
using JointThReg.Numerics;

namespace JointThReg.Likelihood.Steps;

/// <summary>The likelihood of each lane's own kind of outcome, with derivatives.</summary>
internal static class OutcomeStep
{
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public static Lanes LogLikelihood(in Outcomes outcome, in HitState hit, out HitState hitBar)
    {
        Likelihood(
            outcome,
            new(outcome.Time, hit.DriftVariance),
            LaneMath.Exp(hit.LogStart),
            hit.Drift,
            out var term
        );
        return term.ToLog(out hitBar);
    }

    /// <param name="at">The outcomes' time.</param>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public static void Likelihood(
        in Outcomes outcome,
        in HitTime at,
        in Lanes start,
        in Lanes drift,
        out HitTerm term
    )
    {
        if (!outcome.AreAlike)
            Mixed(outcome, at, start, drift, out term);
        else if (outcome.AnyEvent)
            HitStep.Density(at, start, drift, out term);
        else
            HitStep.Survival(at, start, drift, out term);
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private static void Mixed(
        in Outcomes outcome,
        in HitTime at,
        in Lanes start,
        in Lanes drift,
        out HitTerm term
    )
    {
        term = new() { Factor = 1 };
        HitTerm own;
        if (outcome.AnyEvent)
        {
            HitStep.Density(at, start, drift, out own);
            term.Take(outcome.Event > 0, own);
        }
        if (outcome.AnyInterval)
        {
            var inInterval = outcome.Upper > 0;
            own.Factor = 1;
            own.Log = IntervalStep.LogProbability(
                new()
                {
                    LogStart = LaneMath.Log(start),
                    Drift = drift,
                    DriftVariance = at.DriftVariance,
                },
                outcome.Lower,
                Lanes.Select(inInterval, outcome.Upper, 1),
                out own.Bar
            );
            term.Take(inInterval, own);
        }
        if (outcome.AnyCensored)
        {
            HitStep.Survival(at, start, drift, out own);
            term.Take(outcome.Censored > 0, own);
        }
    }
}
