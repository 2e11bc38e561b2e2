namespace JointThReg.Analysis.Curves;

/// <summary>Every measure of one contrast by one time.</summary>
internal sealed class EffectRow(TermProfiles term, Contrast contrast, Effect[] effects)
{
    public TermProfiles Term => term;

    public Contrast Contrast => contrast;

    /// <summary>On the user's clock.</summary>
    public double Time => effects[0].Time;

    public IReadOnlyList<Effect> Effects => effects;

    public Effect this[string measure] => effects.First(effect => effect.Measure == measure);

    /// <summary>In the order of the effects.</summary>
    public static List<EffectRow> Of(IEnumerable<TermProfiles> terms, IEnumerable<Effect> effects) =>
        [
            .. from effect in effects
            group effect by (effect.Term, effect.Contrast, effect.Time, effect.Cause) into same
            let term = terms.First(term =>
                (term.Term, term.Cause) == (same.Key.Term, same.Key.Cause) && term.Contrasts.Count > 0
            )
            select new EffectRow(
                term,
                term.Contrasts.First(contrast => term.NameOf(contrast) == same.Key.Contrast),
                [.. same]
            ),
        ];
}
