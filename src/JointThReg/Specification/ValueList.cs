using System.Collections.ObjectModel;

namespace JointThReg.Specification;

/// <summary>A list that equals another with the same items, so that a record may hold one.</summary>
internal sealed class ValueList<T>(params IEnumerable<T> items) : ReadOnlyCollection<T>([.. items])
{
    public override bool Equals(object? obj) => obj is ValueList<T> other && this.SequenceEqual(other);

    public override int GetHashCode() => Count;
}
