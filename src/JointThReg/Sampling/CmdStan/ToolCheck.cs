namespace JointThReg.Sampling.CmdStan;

/// <param name="Detail">The tool's version if it works, else what is wrong and the remedy.</param>
internal sealed record ToolCheck(string Name, bool Works, string Detail);
