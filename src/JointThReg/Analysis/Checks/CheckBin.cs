namespace JointThReg.Analysis.Checks;

/// <summary>One of the parts that a chi-square statistic adds up, for its figure.</summary>
/// <param name="Value">Its median over draws.</param>
/// <param name="Lower">With <paramref name="Upper"/>, the range of 95% of replicated values.</param>
internal sealed record CheckBin(double Position, double Value, double Lower, double Upper);
