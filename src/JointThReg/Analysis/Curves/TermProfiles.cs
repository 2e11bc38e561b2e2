namespace JointThReg.Analysis.Curves;

/// <summary>The profiles that show one term's effect, and the differences between them.</summary>
/// <param name="Term">As the output files have it: <c>amh.slope</c>.</param>
/// <param name="Label">In words: <c>amh slope</c>.</param>
internal sealed record TermProfiles(
    string Term,
    string Label,
    IReadOnlyList<Profile> Profiles,
    IReadOnlyList<Contrast> Contrasts
)
{
    /// <summary>Whether the profiles are a low and a high value, rather than named levels.</summary>
    public bool IsLowAndHigh { get; init; }
}
