namespace JointThReg.Report.Manuscript;

internal sealed record ManuscriptOptions
{
    /// <summary>The covariate whose levels are the cohort table's columns; null for the outcome.</summary>
    public string? By { get; init; }

    /// <summary>By which to give the effects, on the user's clock; null for the report's.</summary>
    public IReadOnlyList<double>? EffectTimes { get; init; }

    /// <summary>Of the figures, in millimetres.</summary>
    public double Width { get; init; } = WordFile.TextMillimetres;

    /// <summary>The folder of a sensitivity analysis; null for the fit's own, if it has one.</summary>
    public string? Sensitivity { get; init; }
}
