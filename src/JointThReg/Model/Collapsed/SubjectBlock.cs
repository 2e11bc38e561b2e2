using JointThReg.Model.Numerics;

namespace JointThReg.Model.Collapsed;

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

    public required bool AnyCensored { get; init; }

    /// <summary>See <see cref="Present"/> and the three entries after it.</summary>
    public required LaneArray Outcome { get; init; }

    public required LaneArray Covariates { get; init; }

    /// <summary>How many values of each marker, censored ones too.</summary>
    public required LaneArray Counts { get; init; }

    /// <summary>For each log variance, then each logit: <see cref="Hint.Estimate"/>.</summary>
    public required LaneArray HintEstimate { get; init; }

    public required LaneArray HintPrecision { get; init; }

    public required PatternBlock[] Patterns { get; init; }

    /// <summary>1 for a subject, 0 for filling.</summary>
    public Lanes Present => Outcome[0];

    /// <summary>The event or censoring time; 1 where there is no time at risk.</summary>
    public Lanes Time => Outcome[1];

    /// <summary>1 where the event was seen.</summary>
    public Lanes Event => Outcome[2];

    /// <summary>1 where the subject was censored after some time at risk.</summary>
    public Lanes Censored => Outcome[3];
}
