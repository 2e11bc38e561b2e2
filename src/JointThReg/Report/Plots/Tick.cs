namespace JointThReg.Report.Plots;

internal sealed record Tick(double Value, string Label);
