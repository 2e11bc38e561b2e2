namespace JointThReg.Analysis.Sensitivity;

/// <summary>The analyses that were made, and the verdicts from them.</summary>
/// <param name="Analyses">The fitted model first.</param>
internal sealed record SensitivityResult(SensitivityPlan Plan, IReadOnlyList<Refit> Analyses)
{
    public IReadOnlyList<TermStability> Findings { get; } = TermStability.Of(Analyses);

    public bool Converged => Analyses.All(analysis => analysis.Converged);

    /// <summary>Sentences that go with every verdict, on the analyses that it lacks; none if it lacks none.</summary>
    public IEnumerable<string> Limits
    {
        get
        {
            if (Skipped(Skip.NotChosen) is { Length: > 0 } left)
                yield return $"From a subset of the analyses, without {left}.";
            if (Skipped(Skip.Impossible) is { Length: > 0 } impossible)
                yield return $"Could not be made: {impossible}.";
        }
    }

    /// <summary>Each after the name of its analysis.</summary>
    public IEnumerable<string> Warnings =>
        from analysis in Analyses
        from text in analysis.Warnings.Prepend(analysis.Error).OfType<string>()
        select $"{analysis.Analysis}: {text}";

    /// <summary>Null for one that was skipped.</summary>
    public Refit? Of(Variant variant) =>
        Analyses.FirstOrDefault(analysis => analysis.Analysis == variant.Name);

    /// <summary>In one or two words.</summary>
    public string StatusOf(Variant variant) =>
        Of(variant) switch
        {
            null => "skipped",
            { Error: not null } => "failed",
            { Converged: true } => "converged",
            _ => "not converged",
        };

    private string Skipped(Skip kind) =>
        string.Join(", ", from variant in Plan.All where variant.Skipped?.Kind == kind select variant.Name);
}
