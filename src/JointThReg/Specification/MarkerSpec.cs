namespace JointThReg.Specification;

internal sealed record MarkerSpec(string Column)
{
    public const int MaxDegree = 5;
    public const int MaxRandom = 3;
    public const int MaxSpline = 8;

    public MarkerTransform Transform { get; init; } = MarkerTransform.None;

    /// <summary>The column of this marker's own times, where they are not the visits'.</summary>
    public string? TimeColumn { get; init; }

    /// <summary>The degree of the population's polynomial in time.</summary>
    public int Degree { get; init; } = 1;

    /// <summary>How many of intercept, slope and curvature vary between subjects (P).</summary>
    public int Random { get; init; } = 2;

    /// <summary>
    /// Of a natural cubic spline in place of the polynomial, on the user's clock, rising, with both boundaries. Empty for
    /// none. The spline's linear part is a <see cref="Degree"/> of 1.
    /// </summary>
    public ValueList<double> Knots { get; init; } = new();

    /// <summary>The degrees of freedom of a spline whose knots the visit times are to give. Never set in a cohort's resolved model.</summary>
    public int? Spline { get; init; }

    /// <summary>Baseline or per-visit columns that shift the mean. Their parts have no meaning here.</summary>
    public ValueList<CovariateSpec> Covariates { get; init; } = new();

    /// <summary>Columns whose products with time shift the mean.</summary>
    public ValueList<CovariateSpec> Interactions { get; init; } = new();

    /// <summary>Baseline or per-visit columns that shift the log residual variance. The visits' time may be one.</summary>
    public ValueList<CovariateSpec> VarianceCovariates { get; init; } = new();

    /// <summary>A constant detection limit in the file's units, before the transform.</summary>
    public double? Limit { get; init; }

    /// <summary>The column that holds each row's detection limit.</summary>
    public string? LimitColumn { get; init; }

    public double? UpperLimit { get; init; }

    public string? UpperLimitColumn { get; init; }

    /// <summary>The column that says which of the marker's cells hold a limit in place of a value.</summary>
    public string? FlagColumn { get; init; }

    /// <summary>The flag that means "below the limit", where it is not 1.</summary>
    public string? BelowCode { get; init; }

    public string? AboveCode { get; init; }
}
