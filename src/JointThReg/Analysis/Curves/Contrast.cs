namespace JointThReg.Analysis.Curves;

/// <summary>The median time of <paramref name="Profile"/> less that of <paramref name="Reference"/>.</summary>
internal sealed record Contrast(string Level, Profile Profile, Profile Reference)
{
    public double Value => Profile.Value - Reference.Value;
}
