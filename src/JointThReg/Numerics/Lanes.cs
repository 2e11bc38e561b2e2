using System.Numerics;
using System.Runtime.CompilerServices;
using System.Runtime.InteropServices;
using static System.Runtime.CompilerServices.MethodImplOptions;

namespace JointThReg.Numerics;

/// <summary>
/// One number for each subject of a block. It spans four hardware vectors: a subject's arithmetic is one long chain,
/// and four chains side by side keep the processor busy. Comparisons give masks for <see cref="Select"/>.
/// </summary>
[method: MethodImpl(AggressiveInlining)]
internal readonly struct Lanes(Vector<double> a, Vector<double> b, Vector<double> c, Vector<double> d)
{
    public readonly Vector<double> A = a;
    public readonly Vector<double> B = b;
    public readonly Vector<double> C = c;
    public readonly Vector<double> D = d;

    public static int Width => 4 * Vector<double>.Count;

    public double this[int lane] => AsSpan(this)[lane];

    [MethodImpl(AggressiveInlining)]
    public static implicit operator Lanes(double value)
    {
        var vector = new Vector<double>(value);
        return new(vector, vector, vector, vector);
    }

    [MethodImpl(AggressiveInlining)]
    public static Lanes operator +(Lanes x, Lanes y) => new(x.A + y.A, x.B + y.B, x.C + y.C, x.D + y.D);

    [MethodImpl(AggressiveInlining)]
    public static Lanes operator -(Lanes x, Lanes y) => new(x.A - y.A, x.B - y.B, x.C - y.C, x.D - y.D);

    [MethodImpl(AggressiveInlining)]
    public static Lanes operator *(Lanes x, Lanes y) => new(x.A * y.A, x.B * y.B, x.C * y.C, x.D * y.D);

    [MethodImpl(AggressiveInlining)]
    public static Lanes operator /(Lanes x, Lanes y) => new(x.A / y.A, x.B / y.B, x.C / y.C, x.D / y.D);

    [MethodImpl(AggressiveInlining)]
    public static Lanes operator -(Lanes x) => new(-x.A, -x.B, -x.C, -x.D);

    [MethodImpl(AggressiveInlining)]
    public static Lanes operator <(Lanes x, Lanes y) =>
        new(
            Vector.LessThan<double>(x.A, y.A),
            Vector.LessThan<double>(x.B, y.B),
            Vector.LessThan<double>(x.C, y.C),
            Vector.LessThan<double>(x.D, y.D)
        );

    [MethodImpl(AggressiveInlining)]
    public static Lanes operator >(Lanes x, Lanes y) => y < x;

    [MethodImpl(AggressiveInlining)]
    public static Lanes Select(Lanes mask, Lanes yes, Lanes no) =>
        new(
            Vector.ConditionalSelect(mask.A, yes.A, no.A),
            Vector.ConditionalSelect(mask.B, yes.B, no.B),
            Vector.ConditionalSelect(mask.C, yes.C, no.C),
            Vector.ConditionalSelect(mask.D, yes.D, no.D)
        );

    /// <summary>x y + z, fused where the hardware can.</summary>
    [MethodImpl(AggressiveInlining)]
    public static Lanes MulAdd(Lanes x, Lanes y, Lanes z) =>
        new(
            Vector.MultiplyAddEstimate(x.A, y.A, z.A),
            Vector.MultiplyAddEstimate(x.B, y.B, z.B),
            Vector.MultiplyAddEstimate(x.C, y.C, z.C),
            Vector.MultiplyAddEstimate(x.D, y.D, z.D)
        );

    [MethodImpl(AggressiveInlining)]
    public static Lanes Abs(Lanes x) =>
        new(Vector.Abs(x.A), Vector.Abs(x.B), Vector.Abs(x.C), Vector.Abs(x.D));

    /// <summary>What NaN gives depends on the hardware.</summary>
    [MethodImpl(AggressiveInlining)]
    public static Lanes Max(Lanes x, Lanes y) =>
        new(
            Vector.MaxNative(x.A, y.A),
            Vector.MaxNative(x.B, y.B),
            Vector.MaxNative(x.C, y.C),
            Vector.MaxNative(x.D, y.D)
        );

    [MethodImpl(AggressiveInlining)]
    public static Lanes Sqrt(Lanes x) =>
        new(Vector.SquareRoot(x.A), Vector.SquareRoot(x.B), Vector.SquareRoot(x.C), Vector.SquareRoot(x.D));

    /// <summary>Zeros follow the values if there are too few.</summary>
    [MethodImpl(AggressiveInlining)]
    public static void Load(ReadOnlySpan<double> values, ref Lanes lanes)
    {
        if (values.Length == Width)
        {
            lanes = MemoryMarshal.Read<Lanes>(MemoryMarshal.AsBytes(values));
            return;
        }
        lanes = default;
        values.CopyTo(MemoryMarshal.Cast<Lanes, double>(new Span<Lanes>(ref lanes)));
    }

    /// <summary>Stores as many lanes as there is room for.</summary>
    [MethodImpl(AggressiveInlining)]
    public static void Store(in Lanes lanes, Span<double> target)
    {
        if (target.Length == Width)
            MemoryMarshal.Write(MemoryMarshal.AsBytes(target), lanes);
        else
            AsSpan(lanes)[..target.Length].CopyTo(target);
    }

    [MethodImpl(AggressiveInlining)]
    public double Sum() => Vector.Sum(A + B + (C + D));

    private static ReadOnlySpan<double> AsSpan(in Lanes lanes) =>
        MemoryMarshal.Cast<Lanes, double>(new ReadOnlySpan<Lanes>(in lanes));
}
