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

    public required bool AnyEvent { get; init; }

    public required bool AnyInterval { get; init; }

    public required bool AnyLate { get; init; }

    public required bool AnyCensored { get; init; }

    /// <summary>See <see cref="Present"/> and the entries after it.</summary>
    public required LaneArray Outcome { get; init; }

    public required LaneArray Covariates { get; init; }

    /// <summary>How many values of each marker, censored ones too.</summary>
    public required LaneArray Counts { get; init; }

    /// <summary>For each log variance, then each logit: <see cref="NormalApproximation.Estimate"/>.</summary>
    public required LaneArray HintEstimate { get; init; }

    public required LaneArray HintPrecision { get; init; }

    public required PatternBlock[] Patterns { get; init; }

    /// <summary>In time order, for a model that is <see cref="Dimensions.ByVisit"/>; otherwise empty.</summary>
    public VisitRow[] Visits { get; init; } = [];

    /// <summary>1 for a subject, 0 for filling.</summary>
    public Lanes Present => Outcome[0];

    /// <summary>The event or censoring time, or an interval's middle; 1 where there is no time at risk.</summary>
    public Lanes Time => Outcome[1];

    /// <summary>1 where the event came, at a known time or in an interval.</summary>
    public Lanes Event => Outcome[2];

    /// <summary>1 where the subject was censored after some time at risk.</summary>
    public Lanes Censored => Outcome[3];

    /// <summary>Where an event's interval starts.</summary>
    public Lanes Lower => Outcome[4];

    /// <summary>Where it ends; 0 for every other outcome.</summary>
    public Lanes Upper => Outcome[5];

    /// <summary>The variance of a uniform time in the interval, over the square of its middle; 0 for every other outcome.</summary>
    public Lanes Blur => Outcome[6];

    /// <summary>1 where the subject entered after the origin.</summary>
    public Lanes Late => Outcome[7];

    /// <summary>The time of that entry; 1 where there is none.</summary>
    public Lanes Entry => Outcome[8];
}
