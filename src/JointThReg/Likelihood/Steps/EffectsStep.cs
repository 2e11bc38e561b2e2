using System.Runtime.CompilerServices;
using JointThReg.Numerics;

namespace JointThReg.Likelihood.Steps;

/// <summary>
/// Integrates the random effects out. Given the markers they are normal with precision Λ and mean Λ⁻¹h. Λ is
/// bordered by h and by the loadings of log y0 and the drift, so that one sweep gives the markers' marginal
/// likelihood and every moment that the event needs.
/// </summary>
internal sealed class EffectsStep(Workspace work)
{
    private readonly ProcessLayout _at = work.At.Processes[0];

    /// <summary>
    /// The likelihood is a small difference between terms of this size at most. Beyond it rounding would decide
    /// the result, and could trap a chain on a false peak.
    /// </summary>
    private const double LargestTerm = 1e13;

    private readonly int _effects = work.Size.Effects;
    private readonly LaneArray _scratch = work.Arena.Take(work.Size.Effects + 3);

    /// <summary>Packed and bordered: Λ before <see cref="Forward"/>, −Λ⁻¹ after it.</summary>
    public LaneArray Matrix { get; } = work.Arena.Take(LaneArray.Triangle(work.Size.Effects + 3));

    /// <summary>Effects × effects, symmetric: the adjoint of Λ.</summary>
    public LaneArray MatrixBar { get; } = work.Arena.Take(work.Size.Effects * work.Size.Effects);

    /// <summary>h, then the residuals' weighted sum of squares. <see cref="Forward"/> turns h into the effects' mean.</summary>
    public LaneArray Linear => Matrix.Row(_effects);

    public LaneArray LinearBar { get; } = work.Arena.Take(work.Size.Effects);

    /// <summary>After <see cref="Forward"/>, each effect's covariance with log y0.</summary>
    public LaneArray WithStart => Matrix.Row(_effects + 1);

    /// <summary>After <see cref="Forward"/>, each effect's covariance with the drift.</summary>
    public LaneArray WithDrift => Matrix.Row(_effects + 2);

    /// <summary>Starts from the prior; each pattern then adds its visits.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public void Begin()
    {
        var effects = _effects;
        work.Inputs.From(work.At.EffectPrecision).CopyTo(Matrix, LaneArray.Triangle(effects));
        Linear.Clear(effects + 1);
        work.Inputs.From(_at.StartLoading).CopyTo(WithStart, effects);
        work.Inputs.From(_at.DriftLoading).CopyTo(WithDrift, effects);
        WithStart.From(effects).Clear(2);
        WithDrift.From(effects).Clear(3);
    }

    /// <summary>Returns the log likelihood without the log determinants of the prior and the residuals.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public Lanes Forward(ref EventMoments moments)
    {
        var effects = _effects;
        var magnitude = Magnitude();
        var determinant = Sweep.Apply(Matrix, effects + 3, effects, _scratch);

        moments.StartMean -= WithStart[effects];
        moments.DriftMean -= WithDrift[effects];
        moments.StartVariance = -WithStart[effects + 1];
        moments.Covariance = -WithDrift[effects + 1];
        moments.DriftVariance = -WithDrift[effects + 2];
        return IfComputable(magnitude, -0.5 * (Linear[effects] + LaneMath.Log(determinant)));
    }

    /// <summary>Of the terms that the visits have added.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public Lanes Magnitude()
    {
        var magnitude = Linear[_effects];
        for (var i = 0; i < _effects; i++)
            magnitude += Matrix.Row(i)[i] - work.Inputs.From(work.At.EffectPrecision).Row(i)[i];
        return magnitude;
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static Lanes IfComputable(in Lanes magnitude, in Lanes logLikelihood) =>
        Lanes.Select(magnitude < LargestTerm, logLikelihood, double.NaN);

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public void Reverse(in EventMoments bar)
    {
        var effects = _effects;
        var (mean, withStart, withDrift) = (Linear, WithStart, WithDrift);
        var precisionBar = work.InputsBar.From(work.At.EffectPrecision);
        for (var i = 0; i < effects; i++)
        {
            var startBar =
                bar.StartMean * mean[i]
                + 2 * bar.StartVariance * withStart[i]
                + bar.Covariance * withDrift[i];
            var driftBar =
                bar.DriftMean * mean[i]
                + 2 * bar.DriftVariance * withDrift[i]
                + bar.Covariance * withStart[i];
            var linearBar = mean[i] + bar.StartMean * withStart[i] + bar.DriftMean * withDrift[i];
            work.InputsBar[_at.StartLoading + i] += startBar;
            work.InputsBar[_at.DriftLoading + i] += driftBar;
            LinearBar[i] = linearBar;
            for (var j = 0; j <= i; j++)
            {
                var twice =
                    Matrix.Row(i)[j]
                    - (linearBar * mean[j] + startBar * withStart[j] + driftBar * withDrift[j]);
                MatrixBar[i * effects + j] = MatrixBar[j * effects + i] = 0.5 * twice;
                precisionBar.Row(i)[j] += j == i ? 0.5 * twice : twice;
            }
        }
    }
}
