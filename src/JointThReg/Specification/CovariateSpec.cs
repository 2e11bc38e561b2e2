namespace JointThReg.Specification;

/// <summary>A subject-level column of the event model.</summary>
internal sealed record CovariateSpec(string Column)
{
    public EventParts Parts { get; init; } = EventParts.Both;

    /// <summary>Treat the column as a category even if it holds numbers.</summary>
    public bool Categorical { get; init; }

    /// <summary>The reference level of a category; the first in sorted order when null.</summary>
    public string? Reference { get; init; }

    /// <summary>When new subjects are read for a fit: its levels, or none if it read numbers. No model file holds them.</summary>
    public ValueList<string>? FittedLevels { get; init; }

    /// <summary>Likewise, for a column of a marker's mean: whether it changed within some subject of the fit.</summary>
    public bool? FittedPerVisit { get; init; }
}
