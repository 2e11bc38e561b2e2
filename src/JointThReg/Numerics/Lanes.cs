using System.Numerics;
using System.Runtime.CompilerServices;
using System.Runtime.InteropServices;
using static System.Runtime.CompilerServices.MethodImplOptions;

namespace JointThReg.Numerics;

/// <summary>
/// One number for each subject of a block. It spans four hardware vectors: a subject's arithmetic is one long chain,
/// and four chains side by side keep the processor busy. Comparisons give masks for <see cref="Select"/>.
/// </summary>
/// <remarks>
/// Operands go by reference, and hot code holds them as <c>ref readonly</c> locals. A copy takes four of the sixteen registers
/// from when it is named, and storing registers to free them is then most of the work.
/// </remarks>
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
    public static Lanes operator +(in Lanes x, in Lanes y) => new(x.A + y.A, x.B + y.B, x.C + y.C, x.D + y.D);

    [MethodImpl(AggressiveInlining)]
    public static Lanes operator -(in Lanes x, in Lanes y) => new(x.A - y.A, x.B - y.B, x.C - y.C, x.D - y.D);

    [MethodImpl(AggressiveInlining)]
    public static Lanes operator *(in Lanes x, in Lanes y) => new(x.A * y.A, x.B * y.B, x.C * y.C, x.D * y.D);

    [MethodImpl(AggressiveInlining)]
    public static Lanes operator /(in Lanes x, in Lanes y) => new(x.A / y.A, x.B / y.B, x.C / y.C, x.D / y.D);

    [MethodImpl(AggressiveInlining)]
    public static Lanes operator -(in Lanes x) => new(-x.A, -x.B, -x.C, -x.D);

    [MethodImpl(AggressiveInlining)]
    public static Lanes operator <(in Lanes x, in Lanes y) =>
        new(
            Vector.LessThan<double>(x.A, y.A),
            Vector.LessThan<double>(x.B, y.B),
            Vector.LessThan<double>(x.C, y.C),
            Vector.LessThan<double>(x.D, y.D)
        );

    [MethodImpl(AggressiveInlining)]
    public static Lanes operator >(in Lanes x, in Lanes y) => y < x;

    [MethodImpl(AggressiveInlining)]
    public static Lanes Select(in Lanes mask, in Lanes yes, in Lanes no) =>
        new(
            Vector.ConditionalSelect(mask.A, yes.A, no.A),
            Vector.ConditionalSelect(mask.B, yes.B, no.B),
            Vector.ConditionalSelect(mask.C, yes.C, no.C),
            Vector.ConditionalSelect(mask.D, yes.D, no.D)
        );

    /// <summary>x y + z, fused where the hardware can.</summary>
    [MethodImpl(AggressiveInlining)]
    public static Lanes MulAdd(in Lanes x, in Lanes y, in Lanes z) =>
        new(
            Vector.MultiplyAddEstimate(x.A, y.A, z.A),
            Vector.MultiplyAddEstimate(x.B, y.B, z.B),
            Vector.MultiplyAddEstimate(x.C, y.C, z.C),
            Vector.MultiplyAddEstimate(x.D, y.D, z.D)
        );

    [MethodImpl(AggressiveInlining)]
    public static Lanes Abs(in Lanes x) =>
        new(Vector.Abs(x.A), Vector.Abs(x.B), Vector.Abs(x.C), Vector.Abs(x.D));

    /// <summary>What NaN gives depends on the hardware.</summary>
    [MethodImpl(AggressiveInlining)]
    public static Lanes Max(in Lanes x, in Lanes y) =>
        new(
            Vector.MaxNative(x.A, y.A),
            Vector.MaxNative(x.B, y.B),
            Vector.MaxNative(x.C, y.C),
            Vector.MaxNative(x.D, y.D)
        );

    [MethodImpl(AggressiveInlining)]
    public static Lanes Sqrt(in Lanes x) =>
        new(Vector.SquareRoot(x.A), Vector.SquareRoot(x.B), Vector.SquareRoot(x.C), Vector.SquareRoot(x.D));

    [MethodImpl(AggressiveInlining)]
    public static Lanes At(double[] values, int first) =>
        MemoryMarshal.Read<Lanes>(MemoryMarshal.AsBytes(values.AsSpan(first)));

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

    /// <summary>The sum of the four hardware vectors.</summary>
    [MethodImpl(AggressiveInlining)]
    public Vector<double> Fold() => A + B + (C + D);

    [MethodImpl(AggressiveInlining)]
    public double Sum() => Vector.Sum(Fold());

    /// <summary>Whether a mask holds in some lane.</summary>
    [MethodImpl(AggressiveInlining)]
    public bool Any() => Vector.AsVectorInt64(A | B | C | D) != Vector<long>.Zero;

    private static ReadOnlySpan<double> AsSpan(in Lanes lanes) =>
        MemoryMarshal.Cast<Lanes, double>(new ReadOnlySpan<Lanes>(in lanes));
}
