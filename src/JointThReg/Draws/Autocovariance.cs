using System.Numerics;
using System.Numerics.Tensors;
using MathNet.Numerics.IntegralTransforms;

namespace JointThReg.Draws;

/// <summary>Autocovariances about each half-chain's own mean, with divisor n, averaged over the half-chains.</summary>
internal sealed class Autocovariance
{
    /// <summary>Chains that mix need a few lags, a dot product each. Past this many, one FFT is cheaper.</summary>
    private const int DirectLags = 512;

    private readonly SplitChains _centred;
    private double[]? _allLags;

    public Autocovariance(SplitChains halves, ReadOnlySpan<double> means)
    {
        _centred = halves with { Values = new double[halves.Values.Length] };
        for (var half = 0; half < halves.Count; half++)
        {
            var target = _centred.Values.AsSpan(half * halves.Length, halves.Length);
            TensorPrimitives.Subtract(halves[half], means[half], target);
        }
    }

    public double At(int lag)
    {
        if (lag >= DirectLags)
            return (_allLags ??= AllLags())[lag];
        var sum = 0.0;
        for (var half = 0; half < _centred.Count; half++)
            sum += TensorPrimitives.Dot(_centred[half][..^lag], _centred[half][lag..]);
        return sum / _centred.Values.Length;
    }

    private double[] AllLags()
    {
        var length = _centred.Length;
        var size = (int)BitOperations.RoundUpToPowerOf2((uint)(2 * length));
        var (signal, power) = (new Complex[size], new Complex[size]);
        for (var half = 0; half < _centred.Count; half += 2)
        {
            // The real part of the autocovariance of x + iy is the sum of those of x and y.
            Array.Clear(signal);
            for (var i = 0; i < length; i++)
                signal[i] = new(_centred.Values[half * length + i], _centred.Values[(half + 1) * length + i]);
            Fourier.Forward(signal, FourierOptions.AsymmetricScaling);
            for (var i = 0; i < size; i++)
                power[i] += signal[i] * Complex.Conjugate(signal[i]);
        }
        Fourier.Inverse(power, FourierOptions.AsymmetricScaling);
        return [.. power.Take(length).Select(sum => sum.Real / _centred.Values.Length)];
    }
}
