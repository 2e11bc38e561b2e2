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
            var (radius, angle) = (Lanes.Sqrt(-2 * LaneMath.Log(Uniform())), 2 * Math.PI * Uniform());
            var (a, b) = (Vector.SinCos(angle.A), Vector.SinCos(angle.B));
            var (c, d) = (Vector.SinCos(angle.C), Vector.SinCos(angle.D));
            target[j] = radius * new Lanes(a.Sin, b.Sin, c.Sin, d.Sin);
            target[j + 1] = radius * new Lanes(a.Cos, b.Cos, c.Cos, d.Cos);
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
