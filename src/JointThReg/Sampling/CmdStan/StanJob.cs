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
);
