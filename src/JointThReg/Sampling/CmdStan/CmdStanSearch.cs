namespace JointThReg.Sampling.CmdStan;

/// <summary>What looking for CmdStan found: a usable install, a fault, or neither if there is none at all.</summary>
/// <param name="Source">What pointed to it, such as <c>CMDSTAN</c>.</param>
internal sealed record CmdStanSearch(CmdStanInstall? Install, string? Source = null, string? Fault = null);
