namespace JointThReg.Specification;

/// <summary>A subject-level column of the event model.</summary>
internal sealed record CovariateSpec(string Column)
{
    public EventParts Parts { get; init; } = EventParts.Both;

    /// <summary>Treat the column as a category even if it holds numbers.</summary>
    public bool Categorical { get; init; }

    /// <summary>The reference level of a category; the first in sorted order when null.</summary>
    public string? Reference { get; init; }

    /// <summary>For a number in the event's model only, as are the spline's settings.</summary>
    public MarkerTransform Transform { get; init; }

    /// <summary>Of a natural cubic spline in the transformed value: in the file's units, rising, with both boundaries. Empty for none.</summary>
    public ValueList<double> Knots { get; init; } = new();

    /// <summary>The degrees of freedom of a spline whose knots the values are to give. Never set in a cohort's resolved model.</summary>
    public int? Spline { get; init; }

    /// <summary>
    /// For each of its coded columns, what is taken from it in a product or in the pace. Where it is empty, the reader gives a product's
    /// covariate the cohort's means, so that the resolved model states them.
    /// </summary>
    public ValueList<double> Centres { get; init; } = new();

    public double CentreOf(int column) => column < Centres.Count ? Centres[column] : 0;

    public bool IsCurved => Transform != MarkerTransform.None || Knots.Count > 0 || Spline is not null;

    /// <summary>When new subjects are read for a fit: its levels, or none if it read numbers. No model file holds them.</summary>
    public ValueList<string>? FittedLevels { get; init; }

    /// <summary>Likewise, for a column of a marker's mean: whether it changed within some subject of the fit.</summary>
    public bool? FittedPerVisit { get; init; }
}
