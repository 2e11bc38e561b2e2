namespace JointThReg.Output.Plots;

internal sealed record Tick(double Value, string Label);
