using System.Numerics;

namespace JointThReg.Numerics;

/// <summary>
/// xoshiro256++ (Blackman and Vigna 2021). Unlike a seeded <see cref="Random"/> it has a 64-bit seed,
/// separate streams, and a sequence that no .NET version can change.
/// </summary>
internal sealed class SeededRandom : Random
{
    private ulong _s0;
    private ulong _s1;
    private ulong _s2;
    private ulong _s3;
    private double _spareNormal = double.NaN;

    /// <summary>Each list of <paramref name="stream"/> numbers names its own sequence under one seed.</summary>
    public SeededRandom(long seed, params ReadOnlySpan<int> stream)
    {
        var state = (ulong)seed;
        foreach (var part in stream)
            state = SplitMix(ref state) ^ (uint)part;
        (_s0, _s1) = (SplitMix(ref state), SplitMix(ref state));
        (_s2, _s3) = (SplitMix(ref state), SplitMix(ref state));
    }

    /// <summary>A standard normal, by Marsaglia's polar method.</summary>
    public double NextNormal()
    {
        if (!double.IsNaN(_spareNormal))
        {
            (var spare, _spareNormal) = (_spareNormal, double.NaN);
            return spare;
        }

        while (true)
        {
            var (x, y) = (2 * Sample() - 1, 2 * Sample() - 1);
            var radius = x * x + y * y;
            if (radius is >= 1 or 0)
                continue;
            var factor = Math.Sqrt(-2 * Math.Log(radius) / radius);
            _spareNormal = y * factor;
            return x * factor;
        }
    }

    /// <summary>Uniform on the open interval (0, 1), so that its log is finite.</summary>
    public override double NextDouble() => Sample();

    public override int Next() => Next(int.MaxValue);

    public override int Next(int maxValue) => (int)(Sample() * maxValue);

    public override int Next(int minValue, int maxValue) => minValue + Next(maxValue - minValue);

    public void SaveOrRestore(StateFile file)
    {
        (_s0, _s1, _s2, _s3) = (file.Value(_s0), file.Value(_s1), file.Value(_s2), file.Value(_s3));
        file.Field(ref _spareNormal);
    }

    /// <summary>A word for another generator's state. It is scrambled, as consecutive outputs would start related streams.</summary>
    public ulong NextSeed()
    {
        var state = NextBits();
        return SplitMix(ref state);
    }

    protected override double Sample() => ((long)(NextBits() >> 12) + 0.5) * (1.0 / (1L << 52));

    private ulong NextBits()
    {
        var bits = BitOperations.RotateLeft(_s0 + _s3, 23) + _s0;
        var shifted = _s1 << 17;
        _s2 ^= _s0;
        _s3 ^= _s1;
        _s1 ^= _s2;
        _s0 ^= _s3;
        _s2 ^= shifted;
        _s3 = BitOperations.RotateLeft(_s3, 45);
        return bits;
    }

    private static ulong SplitMix(ref ulong state)
    {
        var z = state += 0x9e3779b97f4a7c15;
        z = (z ^ (z >> 30)) * 0xbf58476d1ce4e5b9;
        z = (z ^ (z >> 27)) * 0x94d049bb133111eb;
        return z ^ (z >> 31);
    }
}
