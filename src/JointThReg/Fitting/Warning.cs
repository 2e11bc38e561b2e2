namespace JointThReg.Fitting;

/// <summary>A reason to doubt a fit. Code asks for its kind and stage; only people read its text.</summary>
internal sealed record Warning(WarningKind Kind, string Text, Stage Stage = Stage.Last)
{
    public const string FirstStagePrefix = "First stage: ";
    public const string RunawayPrefix = "Runaway: ";

    /// <summary>As it is printed and stored.</summary>
    public override string ToString() =>
        (Stage == Stage.First ? FirstStagePrefix : "")
        + (Kind == WarningKind.Runaway ? RunawayPrefix : "")
        + Text;
}
