namespace JointThReg.Fitting;

/// <summary>What sampled a fit, which may be older than what reports on it.</summary>
/// <param name="Version">Of jthr.</param>
internal sealed record Provenance(string Version, string Engine, string EngineVersion, long Seed);
