using System.Runtime.CompilerServices;
using JointThReg.Likelihood.Steps;
using JointThReg.Numerics;

namespace JointThReg.Likelihood;

/// <summary>
/// Draws a block's random effects given its markers, log y0 and drift: a draw given the markers alone, moved along
/// its regression on log y0 and then on the drift until it has their values.
/// </summary>
internal sealed class EffectsDraw(Workspace work)
{
    private readonly ProcessLayout _at = work.At.Processes[0];

    /// <summary>A variance under this share of the one that it is left from is rounding error.</summary>
    private const double Negligible = 1e-12;

    private readonly int _count = work.Size.Effects;
    private readonly LaneArray _factor = work.Arena.Take(LaneArray.Triangle(work.Size.Effects));
    private readonly LaneArray _inverse = work.Arena.Take(work.Size.Effects);
    private readonly LaneArray _noise = work.Arena.Take(work.Size.Effects);
    private readonly LaneArray _draw = work.Arena.Take(work.Size.Effects);

    /// <param name="driftGap">The drift less its mean given log y0.</param>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public LaneArray Draw(
        EffectsStep effects,
        StartStep start,
        Lanes driftGap,
        int subjects,
        SeededRandom random
    )
    {
        DrawCentred(effects, subjects, random);
        var drawnScore = work.Inputs.From(_at.StartLoading).Dot(_draw, _count) / start.Sd;
        var drawnGap = work.Inputs.From(_at.DriftLoading).Dot(_draw, _count) - start.Slope * drawnScore;
        var whole = work.Inputs.From(_at.DriftLoading).Dot(effects.WithDrift, _count);
        var left = whole - start.Slope * start.Slope;
        var alongDrift = Lanes.Select(left > Negligible * whole, (driftGap - drawnGap) / left, 0);
        var alongStart = (start.Score - drawnScore - alongDrift * start.Slope) / start.Sd;
        for (var i = 0; i < _count; i++)
            _draw[i] +=
                effects.Linear[i] + alongStart * effects.WithStart[i] + alongDrift * effects.WithDrift[i];
        return _draw;
    }

    /// <summary>Given the markers alone.</summary>
    public LaneArray Draw(EffectsStep effects, int subjects, SeededRandom random)
    {
        DrawCentred(effects, subjects, random);
        _draw.AddScaled(1, effects.Linear, _count);
        return _draw;
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void DrawCentred(EffectsStep effects, int subjects, SeededRandom random)
    {
        for (var lane = 0; lane < subjects; lane++)
        for (var i = 0; i < _count; i++)
            _noise.At(i, lane) = random.NextNormal();
        for (var i = 0; i < _count; i++)
        {
            FactorRow(effects.Matrix, i);
            _draw[i] = _factor.Row(i).Dot(_noise, i + 1);
        }
    }

    /// <summary>One row of the Cholesky factor of the covariance, which the sweep left negated.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void FactorRow(LaneArray swept, int i)
    {
        var row = _factor.Row(i);
        for (var j = 0; j < i; j++)
            row[j] = (-swept.Row(i)[j] - row.Dot(_factor.Row(j), j)) * _inverse[j];
        var variance = -swept.Row(i)[i];
        row[i] = Lanes.Sqrt(Lanes.Max(variance - row.Dot(row, i), Negligible * variance));
        _inverse[i] = 1 / row[i];
    }
}
