using JointThReg.Model.Event;
using JointThReg.Model.Parameters;

namespace JointThReg.Analysis.Curves;

/// <summary>The profiles that show one term's effect, and the differences between them.</summary>
/// <param name="Term">As the output files have it: <c>amh.slope</c>.</param>
/// <param name="Label">In words, with the user's labels: <c>amh slope</c>.</param>
internal sealed record TermProfiles(
    string Term,
    string Label,
    IReadOnlyList<Profile> Profiles,
    IReadOnlyList<Contrast> Contrasts
)
{
    /// <summary>Whether the profiles are a low and a high value, rather than named levels.</summary>
    public bool IsLowAndHigh { get; init; }

    /// <summary>Null unless the profiles move one term of W.</summary>
    public TermKind? Kind { get; init; }

    /// <summary>The columns of W that they set.</summary>
    public Places Columns { get; init; }

    /// <summary>For a part of an interaction, the columns of the modifier, which they set too.</summary>
    public Places Modifier { get; init; }

    /// <summary>The competing cause whose incidence the contrasts are of; empty in a model without any.</summary>
    public string Cause { get; init; } = "";

    /// <summary>The column whose units the values have.</summary>
    public string Column { get; init; } = Term;

    public IEnumerable<int> SetColumns =>
        Enumerable
            .Range(Columns.First, Columns.Count)
            .Concat(Enumerable.Range(Modifier.First, Modifier.Count));

    public bool IsCovariate => Kind is TermKind.Covariate or TermKind.Pace;

    /// <summary>Its label, after any cause.</summary>
    public string FullLabel => Cause == "" ? Label : $"{Cause}: {Label}";

    /// <summary>As effects.csv has it.</summary>
    public string NameOf(Contrast contrast) => IsLowAndHigh ? "high - low" : contrast.Level;
}
