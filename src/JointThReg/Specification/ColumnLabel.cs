namespace JointThReg.Specification;

/// <summary>What results call one column.</summary>
/// <param name="Label">As it stands in the middle of a sentence.</param>
internal sealed record ColumnLabel(string Column, string? Label = null, string? Unit = null)
{
    /// <summary>Words for a category's levels, or for the two values of a number.</summary>
    public ValueList<(string Level, string Label)> Levels { get; init; } = new();
}
