using JointThReg.Likelihood;
using JointThReg.Stan;

namespace JointThReg.Sampling.CmdStan;

/// <summary>What the chains of one fit share.</summary>
internal sealed record StanJob(
    CmdStanInstall Install,
    string Executable,
    WorkFolder Folder,
    JointModel Model,
    SamplingOptions Options,
    Preconditioner Preconditioner,
    Pilot? Pilot,
    long SegmentBytes
)
{
    public double[] FirstMetric =>
        Pilot?.InverseMetric ?? [.. Enumerable.Repeat(1.0, Model.Layout.Dimension)];

    public double FirstStepSize => Pilot?.StepSize ?? 0.1;

    public double[] Start(int chain, int attempt) =>
        ChainStart.Find(Model, new CollapsedDensity(Model), Options.Seed, chain, attempt);
}
