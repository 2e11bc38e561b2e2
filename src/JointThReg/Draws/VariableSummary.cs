namespace JointThReg.Draws;

/// <summary>One variable's posterior and diagnostics. A value that is undefined is NaN.</summary>
/// <param name="Lower">The 2.5% quantile.</param>
/// <param name="Upper">The 97.5% quantile.</param>
internal sealed record VariableSummary(
    string Name,
    double Mean,
    double Sd,
    double Lower,
    double Median,
    double Upper,
    double McseMean,
    double Rhat,
    double EssBulk,
    double EssTail
);
