using System.Numerics;
using System.Runtime.CompilerServices;
using static System.Runtime.CompilerServices.MethodImplOptions;

namespace JointThReg.Numerics;

/// <summary>The generator of <see cref="SeededRandom"/>, with a stream in each element of a hardware vector.</summary>
internal sealed class LaneRandom
{
    private Vector<ulong> _s0;
    private Vector<ulong> _s1;
    private Vector<ulong> _s2;
    private Vector<ulong> _s3;

    /// <summary>Each term of the sine's series over the one before it and x², last term first.</summary>
    private static ReadOnlySpan<double> SineFactors =>
        [-1.0 / 210, -1.0 / 156, -1.0 / 110, -1.0 / 72, -1.0 / 42, -1.0 / 20, -1.0 / 6];

    /// <summary>Starts the streams anew, so that their state need never be saved.</summary>
    public void Seed(SeededRandom random)
    {
        (_s0, _s1, _s2, _s3) = (Next(), Next(), Next(), Next());

        Vector<ulong> Next()
        {
            Span<ulong> words = stackalloc ulong[Vector<ulong>.Count];
            foreach (ref var word in words)
                word = random.NextSeed();
            return new(words);
        }
    }

    /// <summary>On the open interval (0, 1).</summary>
    [MethodImpl(AggressiveOptimization)]
    public Lanes Uniform() => new(Next(), Next(), Next(), Next());

    /// <summary>By Box and Muller's method, which fills the target up to an even count.</summary>
    [MethodImpl(AggressiveOptimization)]
    public void Normals(LaneArray target, int count)
    {
        for (var j = 0; j < count; j += 2)
        {
            // A quarter of the angle, whose sine needs few terms of Taylor's series.
            var (radius, x) = (Lanes.Sqrt(-2 * LaneMath.Log(Uniform())), Math.PI / 2 * (Uniform() - 0.5));
            var (square, sine) = (x * x, (Lanes)1);
            foreach (var factor in SineFactors)
                sine = Lanes.MulAdd(factor * square, sine, 1);
            sine *= x;
            var (halfSine, halfCosine) = (2 * sine * Lanes.Sqrt(1 - sine * sine), 1 - 2 * sine * sine);
            target[j] = 2 * radius * halfSine * halfCosine;
            target[j + 1] = radius * (1 - 2 * halfSine * halfSine);
        }
    }

    [MethodImpl(AggressiveInlining)]
    private Vector<double> Next()
    {
        var bits = RotateLeft(_s0 + _s3, 23) + _s0;
        var shifted = _s1 << 17;
        _s2 ^= _s0;
        _s3 ^= _s1;
        _s1 ^= _s2;
        _s0 ^= _s3;
        _s2 ^= shifted;
        _s3 = RotateLeft(_s3, 45);
        // Under the exponent of 1, 52 random bits are uniform on [1, 2).
        return (Vector.AsVectorDouble(bits >>> 12) | Vector<double>.One)
            - new Vector<double>(1 - 1.0 / (1L << 53));
    }

    [MethodImpl(AggressiveInlining)]
    private static Vector<ulong> RotateLeft(Vector<ulong> x, int bits) => (x << bits) | (x >>> (64 - bits));
}
