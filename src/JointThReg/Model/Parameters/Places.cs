namespace JointThReg.Model.Parameters;

/// <summary>A run of consecutive places in a flat array.</summary>
internal readonly record struct Places(int First, int Count)
{
    public Range Range => First..(First + Count);

    public bool Contains(int place) => place >= First && place < First + Count;

    public int this[int member] =>
        (uint)member < Count ? First + member : throw new ArgumentOutOfRangeException(nameof(member));
}
