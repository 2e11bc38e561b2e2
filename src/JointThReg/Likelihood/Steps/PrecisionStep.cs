using System.Runtime.CompilerServices;
using JointThReg.Numerics;

namespace JointThReg.Likelihood.Steps;

/// <summary>
/// The residual precision of one pattern: the inverse of the measured markers' own block of the subject's
/// covariance, with zeros for the others. An unmeasured marker is made uncorrelated before D is inverted, which
/// is the same arithmetic for every lane whatever its pattern.
/// </summary>
internal sealed class PrecisionStep(Workspace work)
{
    private readonly int _markers = work.Size.Markers;
    private readonly LaneArray _inverseSd = work.Arena.Take(work.Size.Markers);
    private readonly LaneArray _scratch = work.Arena.Take(work.Size.Markers);

    /// <summary>Packed −D⁻¹.</summary>
    private readonly LaneArray _swept = work.Arena.Take(LaneArray.Triangle(work.Size.Markers));

    /// <summary>Markers × markers.</summary>
    public LaneArray Precision { get; } = work.Arena.Take(work.Size.Markers * work.Size.Markers);

    /// <summary>Markers × markers, symmetric: each half has half of a pair's derivative.</summary>
    public LaneArray PrecisionBar { get; } = work.Arena.Take(work.Size.Markers * work.Size.Markers);

    /// <summary>Returns −½ log det D for each of the pattern's visits.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public Lanes Forward(in PatternBlock pattern, LaneArray inverseSd, LaneArray correlation)
    {
        var markers = _markers;
        for (int k = 0, m = 0; k < markers; k++)
        {
            var row = _swept.Row(k);
            for (var l = 0; l < k; l++, m++)
                row[l] = correlation[m] * pattern.Measured[k] * pattern.Measured[l];
            row[k] = 1;
            _inverseSd[k] = inverseSd[k] * pattern.Measured[k];
        }

        var determinant = Sweep.Apply(_swept, markers, markers, _scratch);
        for (var k = 0; k < markers; k++)
        for (var l = 0; l <= k; l++)
            Precision[k * markers + l] = Precision[l * markers + k] =
                -_swept.Row(k)[l] * _inverseSd[k] * _inverseSd[l];
        return markers == 1 ? default : -0.5 * pattern.Visits[0] * LaneMath.Log(determinant);
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public void Reverse(in PatternBlock pattern, LaneArray logVarianceBar, LaneArray correlationBar)
    {
        var markers = _markers;
        for (int k = 0, m = 0; k < markers; k++)
        {
            logVarianceBar[k] -= PrecisionBar.From(k * markers).Dot(Precision.From(k * markers), markers);
            if (k == 0)
                continue;

            // Row k of D⁻¹ N D⁻¹, where N is the adjoint of D⁻¹.
            _scratch.Clear(markers);
            for (var i = 0; i < markers; i++)
                _scratch.AddScaled(
                    _swept.Symmetric(k, i) * _inverseSd[i],
                    PrecisionBar.From(i * markers),
                    markers
                );
            for (var l = 0; l < k; l++, m++)
            {
                Lanes sum = 0;
                for (var j = 0; j < markers; j++)
                    sum = Lanes.MulAdd(_scratch[j] * _inverseSd[j], _swept.Symmetric(j, l), sum);
                correlationBar[m] += pattern.Visits[0] * _swept.Row(k)[l] - 2 * sum;
            }
        }
    }
}
