using System.Globalization;

namespace JointThReg.Specification;

/// <summary>Lays a model out as a person would write it, comments included, which a serialiser does not.</summary>
internal static class ModelFileWriter
{
    public static string Write(ModelSpec spec)
    {
        IEnumerable<string>[] tables =
        [
            Data(spec.Data),
            .. spec.Markers.Select(Marker),
            Event(spec),
            .. spec.Sample.HasRules ? [Sample(spec.Sample)] : Array.Empty<IEnumerable<string>>(),
            Priors(spec.Priors),
        ];
        return string.Join("\n\n", tables.Select(lines => string.Join('\n', lines))) + "\n";
    }

    private static IEnumerable<string> Data(DataSpec data)
    {
        yield return "[data]";
        yield return $"id = {Text(data.Id)}";
        yield return $"time = {Text(data.Time)}";
        yield return $"event_time = {Text(data.EventTime)}";
        yield return $"event = {Text(data.Event)}";
        if (data.EventValue is not null)
            yield return $"event_value = {Text(data.EventValue)}";
        foreach (var line in Given(("event_time_lower", data.EventTimeLower), ("entry", data.Entry)))
            yield return line;
        if (data.NoEvent)
            yield return "no_event = true";
        yield return $"origin = {(data.OriginColumn is { } column ? Text(column) : Number(data.Origin))}";
        if (data.Missing.Count > 0)
            yield return $"missing = {Texts(data.Missing)}";
        foreach (
            var line in Given(
                ("time_unit", Name(data.TimeUnit)),
                ("date_order", Name(data.DateOrder)),
                ("decimal", Name(data.Decimal)),
                ("sheet", data.Sheet),
                ("subjects_sheet", data.SubjectsSheet)
            )
        )
            yield return line;
    }

    private static IEnumerable<string> Marker(MarkerSpec marker)
    {
        yield return "[[marker]]";
        yield return $"column = {Text(marker.Column)}";
        yield return $"transform = {Text(marker.Transform.Name())}";
        yield return marker.Knots.Count > 0 ? $"knots = [{string.Join(", ", marker.Knots.Select(Number))}]"
        : marker.Spline is { } spline ? $"spline = {spline}"
        : $"degree = {marker.Degree}";
        yield return $"random = {marker.Random}";
        if (marker.Covariates.Count > 0)
            yield return Covariates("covariates", marker.Covariates);
        if (marker.Interactions.Count > 0)
            yield return Covariates("interactions", marker.Interactions);
        if (marker.Limit is { } limit)
            yield return $"lod = {Number(limit)}";
        else if (marker.LimitColumn is not null)
            yield return $"lod = {Text(marker.LimitColumn)}";
        if (marker.UpperLimit is { } upper)
            yield return $"ulod = {Number(upper)}";
        foreach (
            var line in Given(
                ("ulod", marker.UpperLimitColumn),
                ("flag", marker.FlagColumn),
                ("below", marker.BelowCode),
                ("above", marker.AboveCode)
            )
        )
            yield return line;
    }

    private static IEnumerable<string> Event(ModelSpec spec)
    {
        yield return "[event]";
        if (!spec.ChooseColumns)
            yield return Covariates("covariates", spec.Covariates);
        foreach (var (key, names) in PredictorSettings.Lists(spec.Predictors))
            yield return $"{key} = {Texts(names)}";
    }

    private static string Covariates(string key, IReadOnlyList<CovariateSpec> covariates)
    {
        var items = covariates.Select(Covariate).ToList();
        return items.Any(item => item.StartsWith('{'))
            ? $"{key} = [\n{string.Concat(items.Select(item => $"  {item},\n"))}]"
            : $"{key} = [{string.Join(", ", items)}]";
    }

    private static string Covariate(CovariateSpec covariate)
    {
        var options =
            (
                covariate.Parts == EventParts.Both
                    ? ""
                    : $", part = {Text(CovariateSettings.Name(covariate.Parts))}"
            )
            + (covariate.Categorical ? ", categorical = true" : "")
            + (covariate.Reference is null ? "" : $", reference = {Text(covariate.Reference)}");
        return options.Length == 0 && !covariate.Column.Contains(':')
            ? Text(covariate.Column)
            : $"{{ column = {Text(covariate.Column)}{options} }}";
    }

    private static IEnumerable<string> Sample(SampleSpec sample)
    {
        yield return "[sample]";
        if (sample.ExcludeVisits.Count > 0)
            yield return $"exclude_visits = {Texts(sample.ExcludeVisits.Select(rule => rule.ToString()))}";
        if (sample.MinMeasurements > 0)
            yield return $"min_measurements = {sample.MinMeasurements}";
        if (sample.DropMissingCovariates)
            yield return "drop_missing_covariates = true";
        if (sample.CensorAtLastVisit)
            yield return "censor_at_last_visit = true";
    }

    private static IEnumerable<string> Priors(PriorSpec priors)
    {
        yield return "[priors]";
        yield return $"set = {Text(PriorScale.Name(priors.Set))}";
        // As keys, one set's own values would follow the file into a run with the other set.
        yield return "# A scale after '#' has this set's own value; remove the '#' to change it.";
        foreach (var scale in PriorScale.All.Where(scale => scale.IsIn(priors.Set)))
            yield return $"{(scale.IsChangedIn(priors) ? "" : "# ")}{scale.Key} = {Number(scale.Get(priors))}";
    }

    private static IEnumerable<string> Given(params (string Key, string? Value)[] pairs) =>
        pairs.Where(pair => pair.Value is not null).Select(pair => $"{pair.Key} = {Text(pair.Value!)}");

    private static string? Name(Enum? choice) => choice?.ToString().ToLowerInvariant();

    private static string Number(double value) => value.ToString("R", CultureInfo.InvariantCulture);

    private static string Text(string text) => $"\"{string.Concat(text.Select(Escape))}\"";

    private static string Texts(IEnumerable<string> texts) => $"[{string.Join(", ", texts.Select(Text))}]";

    private static string Escape(char c) =>
        c is '"' or '\\' ? $"\\{c}"
        : char.IsControl(c) || c is (>= '\u2028' and <= '\u202e') or '\ufeff' or >= '\ufffd'
            ? $"\\u{(int)c:X4}"
        : $"{c}";
}
