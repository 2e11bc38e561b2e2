namespace JointThReg.Analysis.Checks;

/// <summary>A check of the events, with the parts that its statistic adds up.</summary>
/// <param name="Bins">Events observed over expected.</param>
internal sealed record BinnedCheck(CheckResult Result, IReadOnlyList<CheckBin> Bins);
