namespace JointThReg.Analysis.Curves;

/// <summary>Sets <paramref name="Profile"/> against <paramref name="Reference"/>.</summary>
internal sealed record Contrast(string Level, Profile Profile, Profile Reference)
{
    /// <summary>For an interaction, the same contrast at the modifier's reference, from which this one's difference is taken.</summary>
    public Contrast? Less { get; init; }

    public double Value => Profile.Value - Reference.Value;
}
