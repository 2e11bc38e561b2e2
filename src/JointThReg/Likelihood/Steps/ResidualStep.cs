using System.Runtime.CompilerServices;
using JointThReg.Numerics;

namespace JointThReg.Likelihood.Steps;

/// <summary>
/// The markers' model, equation (2) of Yu et al. It takes the population's mean from one pattern's sums of products, and
/// adds what is left, weighted by the residual precision, to the normal equations of the random effects.
/// </summary>
internal sealed class ResidualStep(Workspace work)
{
    private readonly Dimensions _size = work.Size;

    /// <summary>Markers × basis: Σ r Bᵀ, with r the values less the population's mean.</summary>
    private readonly LaneArray _cross = work.Arena.Take(work.Size.Markers * work.Size.Basis);

    /// <summary>Packed Σ r rᵀ.</summary>
    private readonly LaneArray _squares = work.Arena.Take(LaneArray.Triangle(work.Size.Markers));
    private readonly LaneArray _scratch = work.Arena.Take(work.Size.Basis);

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public void Forward(in PatternBlock pattern, CensoredStep data, LaneArray precision, EffectsStep effects)
    {
        var (markers, basis) = (_size.Markers, _size.Basis);
        var beta = work.Inputs.From(work.At.Beta);
        for (var k = 0; k < markers; k++)
        {
            var own = beta.From(k * basis);
            for (var j = 0; j < basis; j++)
                _cross[k * basis + j] =
                    data.Cross[k * basis + j] - pattern.Gram.From(j * basis).Dot(own, _size.Fixed[k]);
            for (var l = 0; l <= k; l++)
                _squares.Row(k)[l] =
                    data.Squares.Row(k)[l]
                    - own.Dot(data.Cross.From(l * basis), _size.Fixed[k])
                    - beta.From(l * basis).Dot(_cross.From(k * basis), _size.Fixed[l]);
        }

        var linear = effects.Linear;
        for (var k = 0; k < markers; k++)
        {
            var (first, count) = (_size.FirstEffect[k], _size.Random[k]);
            for (var l = 0; l < markers; l++)
                linear.From(first).AddScaled(precision[k * markers + l], _cross.From(l * basis), count);
            for (var l = 0; l <= k; l++)
            {
                var weight = precision[k * markers + l];
                linear[_size.Effects] += (l == k ? weight : weight + weight) * _squares.Row(k)[l];
                for (var p = 0; p < count; p++)
                    effects
                        .Matrix.Row(first + p)
                        .From(_size.FirstEffect[l])
                        .AddScaled(weight, pattern.Gram.From(p * basis), l == k ? p + 1 : _size.Random[l]);
            }
        }
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public void Reverse(in PatternBlock pattern, PrecisionStep residual, EffectsStep effects)
    {
        var (markers, basis) = (_size.Markers, _size.Basis);
        for (var k = 0; k < markers; k++)
        {
            var (first, count) = (_size.FirstEffect[k], _size.Random[k]);
            var linearBar = effects.LinearBar.From(first);
            for (var l = 0; l <= k; l++)
            {
                var (otherFirst, otherCount) = (_size.FirstEffect[l], _size.Random[l]);
                var sum =
                    0.5
                    * (
                        linearBar.Dot(_cross.From(l * basis), count)
                        + effects.LinearBar.From(otherFirst).Dot(_cross.From(k * basis), otherCount)
                        - _squares.Row(k)[l]
                    );
                for (var p = 0; p < count; p++)
                    sum += effects
                        .MatrixBar.From((first + p) * _size.Effects + otherFirst)
                        .Dot(pattern.Gram.From(p * basis), otherCount);
                residual.PrecisionBar[k * markers + l] = residual.PrecisionBar[l * markers + k] = sum;
            }

            for (var j = 0; j < basis; j++)
                _scratch[j] = _cross[k * basis + j] - pattern.Gram.From(j * basis).Dot(linearBar, count);
            for (var l = 0; l < markers; l++)
                work.InputsBar.From(work.At.Beta + l * basis)
                    .AddScaled(residual.Precision[k * markers + l], _scratch, _size.Fixed[l]);
        }
    }
}
