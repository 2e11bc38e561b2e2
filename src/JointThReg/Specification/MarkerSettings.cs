namespace JointThReg.Specification;

/// <summary>A marker from a model file's table or from its short form.</summary>
internal static class MarkerSettings
{
    private static readonly string[] _options = ["transform", "degree", "random", "lod"];

    public static MarkerSpec Parse(string text, string place) =>
        Read(ColumnArgument.Parse(text, _options, place));

    public static MarkerSpec Read(SettingTable table)
    {
        table.Allow(["column", .. _options]);
        var degree = table["degree"]?.Integer(0, MarkerSpec.MaxDegree) ?? 1;
        var lod = table["lod"];
        var marker = new MarkerSpec(table.Required("column").Text())
        {
            Transform = table["transform"]?.Choice<MarkerTransform>() ?? MarkerTransform.None,
            Degree = degree,
            Random = table["random"]?.Integer(1, MarkerSpec.MaxRandom) ?? Math.Min(2, degree + 1),
            Limit = lod?.Value is string ? null : lod?.Number(),
            LimitColumn = lod?.Value is string ? lod.Text() : null,
        };
        if (marker.Random > degree + 1)
            throw table["random"]!.Error(
                $"random = {marker.Random} is more than the {Spelling.Count(degree + 1, "term")} of degree = {degree}.",
                "Raise degree or lower random."
            );
        if (marker.Limit is { } limit && !double.IsFinite(marker.Transform.Apply(limit)))
            throw lod!.Error(
                $"The limit {limit} has no {marker.Transform.Name()}.",
                "Give the limit in the file's units, before the transform."
            );
        return marker;
    }
}
