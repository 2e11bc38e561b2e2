using JointThReg.Analysis.Curves;
using JointThReg.Fitting;

namespace JointThReg.Analysis.Sensitivity;

/// <summary>What is kept of one analysis. Its properties are the keys of a stored file.</summary>
/// <param name="Analysis">The name of its <see cref="Variant"/>.</param>
internal sealed record Refit(string Analysis)
{
    /// <summary>By the rule on which <c>fit</c> exits with 3, whatever the targets were.</summary>
    public bool Converged { get; init; }

    /// <summary>Why it gave no draws; null if it did.</summary>
    public string? Error { get; init; }

    /// <summary>Over all chains.</summary>
    public int Draws { get; init; }

    public double MaxRhat { get; init; } = double.NaN;

    public double MinEssBulk { get; init; } = double.NaN;

    public double MinEssTail { get; init; } = double.NaN;

    public int Divergences { get; init; }

    /// <summary>Those that the figures above do not tell.</summary>
    public IReadOnlyList<string> Warnings { get; init; } = [];

    public IReadOnlyList<Effect> Effects { get; init; } = [];

    /// <summary>The effects on which verdicts rest.</summary>
    internal IEnumerable<Effect> EventFreeTimes =>
        Effects.Where(effect => effect.Measure == CohortEffects.EventFreeTime);

    /// <param name="time">Of the effects, from the origin.</param>
    public static Refit Of(string analysis, Fit fit, double time) =>
        new(analysis)
        {
            Converged = !fit.Convergence.Failed,
            Draws = fit.Posterior.Chains.Sum(chain => chain.Rows.Count),
            MaxRhat = fit.Convergence.MaxRhat,
            MinEssBulk = fit.Convergence.MinEssBulk,
            MinEssTail = fit.Convergence.MinEssTail,
            Divergences = fit.Convergence.Divergences,
            Warnings =
            [
                .. from warning in fit.Warnings
                where warning.Kind != WarningKind.Convergence
                select $"{warning}",
            ],
            Effects = CohortEffects.Of(fit.Cohort, new(fit.Shape, fit.Posterior.Chains), time),
        };

    /// <summary>This analysis's estimate of another's effect; undefined if it has none.</summary>
    public Estimate Like(Effect effect) =>
        Effects
            .FirstOrDefault(own =>
                (own.Term, own.Contrast, own.Measure, own.Cause)
                == (effect.Term, effect.Contrast, effect.Measure, effect.Cause)
            )
            ?.Posterior
        ?? Estimate.Of([]);
}
