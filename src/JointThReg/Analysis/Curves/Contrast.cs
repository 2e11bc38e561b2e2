namespace JointThReg.Analysis.Curves;

/// <summary>Sets <paramref name="Profile"/> against <paramref name="Reference"/>.</summary>
internal sealed record Contrast(string Level, Profile Profile, Profile Reference)
{
    public double Value => Profile.Value - Reference.Value;
}
