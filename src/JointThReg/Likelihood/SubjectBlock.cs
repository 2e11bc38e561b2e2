using JointThReg.Likelihood.Start;
using JointThReg.Numerics;

namespace JointThReg.Likelihood;

/// <summary>
/// The data of as many subjects as there are <see cref="Lanes"/>. The last block is filled up with subjects who
/// have no visits and no time at risk.
/// </summary>
internal sealed class SubjectBlock
{
    /// <summary>The first subject's place in the layout's order.</summary>
    public required int First { get; init; }

    public required int Count { get; init; }

    public required Outcomes Outcome { get; init; }

    /// <summary>The whole design row.</summary>
    public required LaneArray Covariates { get; init; }

    /// <summary>How many values of each marker, censored ones too.</summary>
    public required LaneArray Counts { get; init; }

    /// <summary>For each log variance, then each logit: <see cref="NormalApproximation.Estimate"/>.</summary>
    public required LaneArray HintEstimate { get; init; }

    public required LaneArray HintPrecision { get; init; }

    public required PatternBlock[] Patterns { get; init; }

    /// <summary>In time order, for a model that is <see cref="Dimensions.ByVisit"/>; otherwise empty.</summary>
    public VisitRow[] Visits { get; init; } = [];

    /// <summary>By lane; empty without sites.</summary>
    public int[] Sites { get; init; } = [];

    /// <summary>With competing causes, for each: 1 where the event was of that cause. A censored subject counts as the first's.</summary>
    public LaneArray OwnCause { get; init; }

    /// <summary>The cause of every lane's event; −1 if they have not all had the same.</summary>
    public int SharedCause { get; init; }

    /// <summary>With competing causes, the times over which each subject's likelihood is summed: one, unless some event is in an interval.</summary>
    public TimeNode[] Nodes { get; init; } = [];

    /// <summary>Empty without time-varying covariates.</summary>
    public PathRows Paths { get; init; }

    public Lanes Present => Outcome.Present;

    public bool AnyLate => Outcome.AnyLate;
}
