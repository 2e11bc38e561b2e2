using JointThReg.Data;

namespace JointThReg.Analysis.Sensitivity;

/// <summary>Why an analysis is not run.</summary>
internal enum Skip
{
    /// <summary>It would repeat the fit, or another analysis.</summary>
    Needless,

    /// <summary>Its assumption stays untested.</summary>
    Impossible,

    /// <summary>The user left it out.</summary>
    NotChosen,
}

/// <summary>One analysis: the fitted cohort and model, with one assumption changed.</summary>
/// <param name="Description">Completes "The model was refitted …".</param>
/// <param name="Cohort">Null if the analysis is skipped.</param>
internal sealed record Variant(string Name, string Description, Cohort? Cohort)
{
    public const string Fitted = "fitted";

    public (Skip Kind, string Reason)? Skipped { get; private init; }

    public Variant Without(Skip kind, string reason) => this with { Cohort = null, Skipped = (kind, reason) };
}
