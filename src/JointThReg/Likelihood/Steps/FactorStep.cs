using System.Runtime.CompilerServices;
using JointThReg.Numerics;

namespace JointThReg.Likelihood.Steps;

/// <summary>
/// In place of the sweep of an <see cref="EffectsStep"/>, for competing causes. With Λ = R Rᵀ, the random effects given the markers are
/// R⁻ᵀ(g + ε) for standard normal ε, where g = R⁻¹h. So each cause's log y0 and drift is m + G·ε, with G = R⁻¹ × its loadings.
/// </summary>
internal sealed class FactorStep(Workspace work, EffectsStep effects)
{
    private readonly int _count = work.Size.Effects;
    private readonly int[] _loadings =
    [
        .. work.At.Processes.SelectMany(own => (int[])[own.StartLoading, own.DriftLoading]),
    ];

    /// <summary>Packed, as is <see cref="_inverse"/>.</summary>
    private readonly LaneArray _factor = work.Arena.Take(LaneArray.Triangle(work.Size.Effects));
    private readonly LaneArray _inverse = work.Arena.Take(LaneArray.Triangle(work.Size.Effects));
    private readonly LaneArray _centre = work.Arena.Take(work.Size.Effects);
    private readonly LaneArray _centreBar = work.Arena.Take(work.Size.Effects);
    private readonly LaneArray _middle = work.Arena.Take(LaneArray.Triangle(work.Size.Effects));
    private readonly LaneArray _column = work.Arena.Take(work.Size.Effects);

    /// <summary>For each cause's log y0 and then its drift, G and then m. The caller sets each m to the part that is no random effect's.</summary>
    public LaneArray Rows { get; } = work.Arena.Take(2 * work.Size.Causes * (work.Size.Effects + 1));

    /// <summary>As <see cref="EffectsStep.Forward"/>.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public Lanes Forward()
    {
        var (count, magnitude) = (_count, effects.Magnitude());
        Lanes determinant = 1;
        for (var i = 0; i < count; i++)
        {
            var (row, inverse) = (_factor.Row(i), _inverse.Row(i));
            for (var j = 0; j < i; j++)
                row[j] = (effects.Matrix.Row(i)[j] - row.Dot(_factor.Row(j), j)) * _inverse.Row(j)[j];
            row[i] = Lanes.Sqrt(effects.Matrix.Row(i)[i] - row.Dot(row, i));
            determinant *= row[i];
            inverse.Clear(i);
            inverse[i] = 1 / row[i];
            for (var j = 0; j < i; j++)
                inverse.AddScaled(-row[j] * inverse[i], _inverse.Row(j), j + 1);
        }
        Solve(effects.Linear, _centre);
        for (var f = 0; f < _loadings.Length; f++)
        {
            var row = Rows.From(f * (count + 1));
            Solve(work.Inputs.From(_loadings[f]), row);
            row[count] += row.Dot(_centre, count);
        }
        return EffectsStep.IfComputable(
            magnitude,
            -0.5 * (effects.Linear[count] - _centre.Dot(_centre, count)) - LaneMath.Log(determinant)
        );
    }

    /// <summary>For x = R⁻¹a, Λ's adjoint is R⁻ᵀ M R⁻¹, where M is symmetric with the lower triangle of −½ (I + Σ x̄ xᵀ) (Murray 2016).</summary>
    /// <param name="rowsBar">It is changed.</param>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public void Reverse(LaneArray rowsBar)
    {
        var count = _count;
        _centre.CopyTo(_centreBar, count);
        _middle.Clear(LaneArray.Triangle(count));
        for (var f = 0; f < _loadings.Length; f++)
        {
            var (row, bar) = (Rows.From(f * (count + 1)), rowsBar.From(f * (count + 1)));
            bar.AddScaled(bar[count], _centre, count);
            _centreBar.AddScaled(bar[count], row, count);
            ReverseSolve(row, bar, work.InputsBar.From(_loadings[f]));
        }
        effects.LinearBar.Clear(count);
        ReverseSolve(_centre, _centreBar, effects.LinearBar);
        for (var i = 0; i < count; i++)
            _middle.Row(i)[i] -= 0.5;
        var precisionBar = work.InputsBar.From(work.At.EffectPrecision);
        for (var j = 0; j < count; j++)
        {
            for (var k = j; k < count; k++)
            {
                _column[k] = 0;
                for (var l = j; l < count; l++)
                    _column[k] += _middle.Symmetric(k, l) * _inverse.Row(l)[j];
            }
            for (var i = j; i < count; i++)
            {
                Lanes sum = 0;
                for (var k = i; k < count; k++)
                    sum += _inverse.Row(k)[i] * _column[k];
                effects.MatrixBar[i * count + j] = effects.MatrixBar[j * count + i] = sum;
                precisionBar.Row(i)[j] += i == j ? sum : 2 * sum;
            }
        }
    }

    /// <summary>The random effects at a value of ε.</summary>
    public void Effects(LaneArray scores, LaneArray values)
    {
        values.Clear(_count);
        for (var i = 0; i < _count; i++)
            values.AddScaled(_centre[i] + scores[i], _inverse.Row(i), i + 1);
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private void Solve(LaneArray vector, LaneArray solved)
    {
        for (var i = 0; i < _count; i++)
            solved[i] = _inverse.Row(i).Dot(vector, i + 1);
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void ReverseSolve(LaneArray solved, LaneArray solvedBar, LaneArray vectorBar)
    {
        for (var i = 0; i < _count; i++)
        {
            vectorBar.AddScaled(solvedBar[i], _inverse.Row(i), i + 1);
            _middle.Row(i).AddScaled(-0.5 * solvedBar[i], solved, i + 1);
        }
    }
}
