namespace JointThReg.Specification;

/// <summary>A subject-level column of the event model.</summary>
internal sealed record CovariateSpec(string Column)
{
    public EventParts Parts { get; init; } = EventParts.Both;

    /// <summary>Treat the column as a category even if it holds numbers.</summary>
    public bool Categorical { get; init; }

    /// <summary>The reference level of a category; the first in sorted order when null.</summary>
    public string? Reference { get; init; }
}
