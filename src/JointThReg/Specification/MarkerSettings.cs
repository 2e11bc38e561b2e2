namespace JointThReg.Specification;

/// <summary>A marker from a model file's table or from its short form.</summary>
internal static class MarkerSettings
{
    private static readonly string[] _options = ["transform", "degree", "random", "lod"];

    // Kept apart because, unlike those, they may end a column's own name, as in "bp:above".
    private static readonly string[] _plainWords = ["ulod", "flag", "below", "above", "time"];

    public static MarkerSpec Parse(string text, string place) =>
        Read(ColumnArgument.Parse(text, _options, place));

    public static MarkerSpec Read(SettingTable table)
    {
        table.Allow(["column", .. _options, .. _plainWords, .. MeanSettings.Keys]);
        var degree = table["degree"]?.Integer(new Whole(0, MarkerSpec.MaxDegree)) ?? 1;
        var (lod, ulod) = (table["lod"], table["ulod"]);
        var marker = new MarkerSpec(table.Required("column").Text())
        {
            Transform = table["transform"]?.Choice<MarkerTransform>() ?? MarkerTransform.None,
            TimeColumn = table["time"]?.Text(),
            Degree = degree,
            Random = table["random"]?.Integer(new Whole(1, MarkerSpec.MaxRandom)) ?? Math.Min(2, degree + 1),
            Limit = lod?.Value is string ? null : lod?.Number(),
            LimitColumn = lod?.Value is string ? lod.Text() : null,
            UpperLimit = ulod?.Value is string ? null : ulod?.Number(),
            UpperLimitColumn = ulod?.Value is string ? ulod.Text() : null,
            FlagColumn = table["flag"]?.Text(),
            BelowCode = table["below"]?.Code(),
            AboveCode = table["above"]?.Code(),
        };
        marker = MeanSettings.Read(table, marker);
        if (marker.Random > degree + 1)
            throw table["random"]!.Error(
                $"random = {marker.Random} is more than the {Spelling.Count(degree + 1, "term")} of degree = {degree}.",
                "Raise degree or lower random."
            );
        foreach (var setting in (Setting?[])[lod, ulod])
            if (
                setting is { Value: not string }
                && !double.IsFinite(marker.Transform.Apply(setting.Number()))
            )
                throw setting.Error(
                    $"The limit {setting.Number()} has no {marker.Transform.Name()}.",
                    "Give the limit in the file's units, before the transform."
                );
        if (marker.Limit >= marker.UpperLimit)
            throw ulod!.Error("ulod is not above lod.", "Check both limits.");
        if (marker.FlagColumn is null && (table["below"] ?? table["above"]) is { } code)
            throw code.Error(
                $"'{code.Key}' is a code of the flag column, and there is none.",
                "Name it with flag, or give a limit with lod or ulod."
            );
        if (marker.BelowCode is not null && marker.BelowCode == marker.AboveCode)
            throw table["above"]!.Error("'below' and 'above' are the same code.", "Give each its own.");
        return marker;
    }
}
