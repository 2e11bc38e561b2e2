namespace JointThReg.Analysis.Checks;

/// <summary>How well the model fits one marker.</summary>
/// <param name="SubjectP">Each subject's p-value for its sum of squared residuals; NaN if it has no value.</param>
/// <param name="ByTime">The mean standardised residual, by time on the user's clock.</param>
internal sealed record MarkerFit(
    string Marker,
    double[] SubjectP,
    IReadOnlyList<CheckBin> ByTime,
    IReadOnlyList<CheckResult> Results
);
