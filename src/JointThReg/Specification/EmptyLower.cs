namespace JointThReg.Specification;

/// <summary>What it means that an event has no lower time: its time is exact, or it lies anywhere after entry.</summary>
internal enum EmptyLower
{
    Exact,
    Entry,
}
