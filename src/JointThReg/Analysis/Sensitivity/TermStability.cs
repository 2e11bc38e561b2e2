namespace JointThReg.Analysis.Sensitivity;

/// <summary>The verdict on one term of the fitted model.</summary>
/// <param name="Contrasts">One, or for a category one for each level but the reference.</param>
internal sealed record TermStability(string Term, IReadOnlyList<Evidence> Contrasts)
{
    public string Cause => Contrasts[0].Fitted.Cause;

    /// <summary>The term, after any cause.</summary>
    public string Name => Cause == "" ? Term : $"{Cause}: {Term}";

    public Stability Verdict => Contrasts.Min(contrast => contrast.Verdict);

    public string Reason =>
        string.Join(
            ' ',
            Contrasts.Select(contrast =>
                Contrasts.Count > 1
                    ? $"For {contrast.Fitted.Contrast}, {contrast.Reason}."
                    : $"{char.ToUpperInvariant(contrast.Reason[0])}{contrast.Reason[1..]}."
            )
        );

    /// <param name="analyses">The fitted model first: a term that only a refit has gets no verdict.</param>
    public static List<TermStability> Of(IReadOnlyList<Refit> analyses) =>
        [
            .. from effect in analyses[0].EventFreeTimes
            group Evidence.Of(effect, analyses) by (effect.Term, effect.Cause) into term
            select new TermStability(term.Key.Term, [.. term]),
        ];
}
