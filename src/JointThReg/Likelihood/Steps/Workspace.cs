using JointThReg.Numerics;

namespace JointThReg.Likelihood.Steps;

/// <summary>What the steps of one <see cref="BlockKernel"/> share.</summary>
internal sealed class Workspace
{
    public Workspace(Dimensions size, int maxPatterns, int maxCensoredRows, int maxVisits = 0)
    {
        (Size, MaxPatterns, MaxCensoredRows, MaxVisits) = (size, maxPatterns, maxCensoredRows, maxVisits);
        At = new KernelLayout(size);
        Inputs = Arena.Take(At.Length);
        InputsBar = Arena.Take(At.Length);
        Latents = Arena.Take(size.SubjectLatents);
        LatentsBar = Arena.Take(size.SubjectLatents);
    }

    public Dimensions Size { get; }

    /// <summary>The most patterns that a block has.</summary>
    public int MaxPatterns { get; }

    /// <summary>The most censored rows that a pattern has.</summary>
    public int MaxCensoredRows { get; }

    /// <summary>The most <see cref="SubjectBlock.Visits"/> that a block has.</summary>
    public int MaxVisits { get; }

    public KernelLayout At { get; }

    public LaneArena Arena { get; } = new();

    /// <summary>The population-level inputs, the same in every lane.</summary>
    public LaneArray Inputs { get; }

    /// <summary>
    /// Their adjoints, which the reverse halves add to. Throughout, <c>xBar</c> is the derivative of the log
    /// density in x.
    /// </summary>
    public LaneArray InputsBar { get; set; }

    /// <summary>The block's own coordinates of the position, other than its censored values.</summary>
    public LaneArray Latents { get; }

    public LaneArray LatentsBar { get; }
}
