using JointThReg.Model;
using JointThReg.Sampling.CmdStan.Emit;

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
