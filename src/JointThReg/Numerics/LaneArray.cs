using System.Runtime.CompilerServices;
using static System.Runtime.CompilerServices.MethodImplOptions;

namespace JointThReg.Numerics;

/// <summary>
/// A run of <see cref="Lanes"/> in a <see cref="LaneArena"/>, valid while the arena lives. Indexing is not
/// checked: these loops are a few elements long, and checks would cost as much as their arithmetic.
/// </summary>
internal readonly unsafe struct LaneArray(Lanes* start)
{
    public ref Lanes this[nint index]
    {
        [MethodImpl(AggressiveInlining)]
        get => ref start[index];
    }

    /// <summary>Where row <paramref name="row"/> starts in a packed lower triangle; also the size of one with that many rows.</summary>
    [MethodImpl(AggressiveInlining)]
    public static int Triangle(int row) => (row * (row + 1)) >> 1;

    [MethodImpl(AggressiveInlining)]
    public LaneArray From(nint index) => new(start + index);

    /// <summary>One row of a packed lower triangle.</summary>
    [MethodImpl(AggressiveInlining)]
    public LaneArray Row(int row) => From(Triangle(row));

    /// <summary>An entry of a symmetric matrix whose lower triangle is packed.</summary>
    [MethodImpl(AggressiveInlining)]
    public ref Lanes Symmetric(int i, int j) => ref start[i >= j ? Triangle(i) + j : Triangle(j) + i];

    /// <summary>One subject's number.</summary>
    [MethodImpl(AggressiveInlining)]
    public ref double At(int index, int lane) => ref ((double*)(start + index))[lane];

    [MethodImpl(AggressiveInlining)]
    public void Clear(int length)
    {
        for (nint i = 0; i < length; i++)
            start[i] = default;
    }

    [MethodImpl(AggressiveInlining)]
    public void CopyTo(LaneArray target, int length)
    {
        for (nint i = 0; i < length; i++)
            target[i] = start[i];
    }

    [MethodImpl(AggressiveInlining)]
    public Lanes Dot(LaneArray other, int length)
    {
        Lanes sum = default;
        for (nint i = 0; i < length; i++)
            sum = Lanes.MulAdd(start[i], other[i], sum);
        return sum;
    }

    /// <summary>Adds <paramref name="factor"/> times <paramref name="other"/>.</summary>
    [MethodImpl(AggressiveInlining)]
    public void AddScaled(Lanes factor, LaneArray other, int length)
    {
        for (nint i = 0; i < length; i++)
            start[i] = Lanes.MulAdd(factor, other[i], start[i]);
    }
}
