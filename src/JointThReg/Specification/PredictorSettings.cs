namespace JointThReg.Specification;

/// <summary>The keys of [event] that choose among the markers' terms, from a model file or from their flags.</summary>
internal static class PredictorSettings
{
    public static readonly string[] Keys = ["omit", "omit_y0", "omit_drift", "correlations"];

    /// <summary>The names are as the user wrote them; they are checked once the markers are known.</summary>
    public static PredictorSpec Read(SettingTable table)
    {
        return new()
        {
            Correlations = Sorted(
                Names("correlations").Select(pair => pair + PredictorSpec.CorrelationSuffix)
            ),
            OmitFromStart = Sorted([.. Names("omit"), .. Names("omit_y0")]),
            OmitFromDrift = Sorted([.. Names("omit"), .. Names("omit_drift")]),
        };

        IEnumerable<string> Names(string key) => (table[key]?.Items() ?? []).Select(item => item.Text());
    }

    /// <summary>The lists, none of them empty, from which <see cref="Read"/> gives these predictors.</summary>
    public static IEnumerable<(string Key, string[] Names)> Lists(PredictorSpec spec)
    {
        string[][] lists =
        [
            [.. spec.OmitFromStart.Intersect(spec.OmitFromDrift)],
            [.. spec.OmitFromStart.Except(spec.OmitFromDrift)],
            [.. spec.OmitFromDrift.Except(spec.OmitFromStart)],
            [.. spec.Correlations.Select(PredictorSpec.PairOf)],
        ];
        return Keys.Zip(lists).Where(list => list.Second.Length > 0);
    }

    /// <summary>The order in which terms are named has no meaning, so it must not make two models differ.</summary>
    public static ValueList<string> Sorted(IEnumerable<string> names) =>
        new(names.Distinct().Order(StringComparer.Ordinal));
}
