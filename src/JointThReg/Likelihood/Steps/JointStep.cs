using System.Runtime.CompilerServices;
using JointThReg.Numerics;

namespace JointThReg.Likelihood.Steps;

/// <summary>
/// The joint covariance. Given the variabilities the random effects are still normal, so the joint prior only adds terms to their
/// normal equations: a linear one, and what the variabilities' own quadratic form has beyond independence.
/// </summary>
internal sealed class JointStep(Workspace work)
{
    private readonly int _markers = work.Size.Markers;

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public void Forward(LaneArray variability, EffectsStep effects)
    {
        var precision = work.Inputs.From(work.At.VariabilityPrecision);
        for (var j = 0; j < work.Size.JointTerms; j++)
        {
            var pull = precision.From(j * _markers).Dot(variability, _markers);
            if (j < _markers)
                effects.Linear[work.Size.Effects] += pull * variability[j];
            else
                effects.Linear[j - _markers] -= pull;
        }
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public void Reverse(LaneArray variability, EffectsStep effects, LaneArray variabilityBar)
    {
        for (var j = 0; j < work.Size.JointTerms; j++)
        {
            var at = work.At.VariabilityPrecision + j * _markers;
            var pullBar = j < _markers ? -variability[j] : -effects.LinearBar[j - _markers];
            work.InputsBar.From(at).AddScaled(j < _markers ? 0.5 * pullBar : pullBar, variability, _markers);
            variabilityBar.AddScaled(pullBar, work.Inputs.From(at), _markers);
        }
    }
}
