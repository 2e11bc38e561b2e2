using System.Numerics;
using System.Runtime.CompilerServices;
using System.Runtime.InteropServices;
using static System.Runtime.CompilerServices.MethodImplOptions;

namespace JointThReg.Model.Numerics;

/// <summary>
/// One number for each subject of a block. It spans two hardware vectors, so that one's division or
/// exponential runs while the other's waits. Comparisons give masks for <see cref="Select"/>.
/// </summary>
[method: MethodImpl(AggressiveInlining)]
internal readonly struct Lanes(Vector<double> low, Vector<double> high)
{
    public readonly Vector<double> Low = low;
    public readonly Vector<double> High = high;

    public static int Width => 2 * Vector<double>.Count;

    public double this[int lane] =>
        lane < Vector<double>.Count ? Low[lane] : High[lane - Vector<double>.Count];

    [MethodImpl(AggressiveInlining)]
    public static implicit operator Lanes(double value) =>
        new(new Vector<double>(value), new Vector<double>(value));

    [MethodImpl(AggressiveInlining)]
    public static Lanes operator +(Lanes x, Lanes y) => new(x.Low + y.Low, x.High + y.High);

    [MethodImpl(AggressiveInlining)]
    public static Lanes operator -(Lanes x, Lanes y) => new(x.Low - y.Low, x.High - y.High);

    [MethodImpl(AggressiveInlining)]
    public static Lanes operator *(Lanes x, Lanes y) => new(x.Low * y.Low, x.High * y.High);

    [MethodImpl(AggressiveInlining)]
    public static Lanes operator /(Lanes x, Lanes y) => new(x.Low / y.Low, x.High / y.High);

    [MethodImpl(AggressiveInlining)]
    public static Lanes operator -(Lanes x) => new(-x.Low, -x.High);

    [MethodImpl(AggressiveInlining)]
    public static Lanes operator <(Lanes x, Lanes y) =>
        new(Vector.LessThan<double>(x.Low, y.Low), Vector.LessThan<double>(x.High, y.High));

    [MethodImpl(AggressiveInlining)]
    public static Lanes operator >(Lanes x, Lanes y) => y < x;

    [MethodImpl(AggressiveInlining)]
    public static Lanes Select(Lanes mask, Lanes yes, Lanes no) =>
        new(
            Vector.ConditionalSelect(mask.Low, yes.Low, no.Low),
            Vector.ConditionalSelect(mask.High, yes.High, no.High)
        );

    /// <summary>Zeros follow the values if there are too few.</summary>
    [MethodImpl(AggressiveInlining)]
    public static Lanes Load(ReadOnlySpan<double> values)
    {
        if (values.Length == Width)
            return new(new Vector<double>(values), new Vector<double>(values[Vector<double>.Count..]));
        Lanes padded = default;
        values.CopyTo(MemoryMarshal.Cast<Lanes, double>(new Span<Lanes>(ref padded)));
        return padded;
    }

    /// <summary>Stores as many lanes as there is room for.</summary>
    [MethodImpl(AggressiveInlining)]
    public static void Store(in Lanes lanes, Span<double> target)
    {
        if (target.Length == Width)
            MemoryMarshal.Write(MemoryMarshal.AsBytes(target), lanes);
        else
            MemoryMarshal
                .Cast<Lanes, double>(new ReadOnlySpan<Lanes>(in lanes))[..target.Length]
                .CopyTo(target);
    }

    /// <summary>x y + z, fused where the hardware can.</summary>
    [MethodImpl(AggressiveInlining)]
    public static Lanes MulAdd(Lanes x, Lanes y, Lanes z) =>
        new(
            Vector.MultiplyAddEstimate(x.Low, y.Low, z.Low),
            Vector.MultiplyAddEstimate(x.High, y.High, z.High)
        );

    [MethodImpl(AggressiveInlining)]
    public static Lanes Abs(Lanes x) => new(Vector.Abs(x.Low), Vector.Abs(x.High));

    /// <summary>What NaN gives depends on the hardware.</summary>
    [MethodImpl(AggressiveInlining)]
    public static Lanes Max(Lanes x, Lanes y) =>
        new(Vector.MaxNative(x.Low, y.Low), Vector.MaxNative(x.High, y.High));

    [MethodImpl(AggressiveInlining)]
    public static Lanes Sqrt(Lanes x) => new(Vector.SquareRoot(x.Low), Vector.SquareRoot(x.High));

    [MethodImpl(NoInlining)]
    public static Lanes Exp(Lanes x) => new(Vector.Exp(x.Low), Vector.Exp(x.High));

    [MethodImpl(NoInlining)]
    public static Lanes Log(Lanes x) => new(Vector.Log(x.Low), Vector.Log(x.High));

    /// <summary>log(1 + exp(x)) to an absolute error of 1e-16, and its derivative, the logistic function.</summary>
    [MethodImpl(AggressiveInlining)]
    public static Lanes Softplus(Lanes x, out Lanes slope)
    {
        var small = Exp(-Abs(x));
        slope = Select(x < 0, small, 1) / (1 + small);
        return Max(x, 0) + Log(1 + small);
    }

    [MethodImpl(AggressiveInlining)]
    public double Sum() => Vector.Sum(Low + High);
}
