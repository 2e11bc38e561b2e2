using System.Collections;
using System.Globalization;

namespace JointThReg.Specification;

/// <summary>
/// Lays a model out as a person would write it, comments included, which a serialiser does not.
/// The text is hashed into plans and checkpoints, so a model must always be written the same.
/// </summary>
internal static class ModelFileWriter
{
    public const string LabelsHeader = "[labels]";

    public static string Write(ModelSpec spec)
    {
        string?[] tables =
        [
            Table("[data]", Key.Written(spec.Data, always: ["id", "time", "event_time", "event", "origin"])),
            spec.Layout == new LayoutSpec() ? null : Table("[layout]", Key.Written(spec.Layout)),
            .. spec.Markers.Select(Marker),
            Table(
                "[event]",
                [
                    ("covariates", spec.ChooseColumns ? null : spec.Covariates),
                    (ModelFile.TimeVaryingKey, spec.TimeVarying is [] ? null : spec.TimeVarying),
                    .. Key.Written(PredictorSettings.Of(spec.Predictors)),
                ]
            ),
            spec.Dependence == new DependenceSpec() ? null : Table("[model]", Key.Written(spec.Dependence)),
            spec.Sample.HasRules ? Table("[sample]", Key.Written(spec.Sample)) : null,
            Priors(spec.Priors),
            // Last, so that they can be cut off.
            spec.Labels == new Labels()
                ? null
                : Table(LabelsHeader, Key.Written(Consistent(spec))),
            spec.Labels.Columns is []
                ? null
                : Table("[labels.columns]", spec.Labels.Columns.Select(c => (Value(c.Column), (object?)c))),
        ];
        return string.Join("\n\n", tables.OfType<string>()) + "\n";
    }

    /// <summary>Flags may have changed [data] since the labels were read, and what is written must be read again.</summary>
    private static Labels Consistent(ModelSpec spec) =>
        spec.Data.TimeUnit is not null ? spec.Labels with { TimeUnit = null }
        : spec.Labels.TimeUnit is null ? spec.Labels with { ShowTimeIn = null }
        : spec.Labels;

    private static string Marker(MarkerSpec marker) =>
        Table(
            "[[marker]]",
            ("column", marker.Column),
            ("time", marker.TimeColumn),
            ("transform", marker.Transform),
            marker.Knots.Count > 0 ? ("knots", marker.Knots)
                : marker.Spline is not null ? ("spline", marker.Spline)
                : ("degree", marker.Degree),
            ("random", marker.Random),
            ("covariates", marker.Covariates is [] ? null : marker.Covariates),
            ("interactions", marker.Interactions is [] ? null : marker.Interactions),
            ("variance_covariates", marker.VarianceCovariates is [] ? null : marker.VarianceCovariates),
            ("lod", (object?)marker.Limit ?? marker.LimitColumn),
            ("ulod", (object?)marker.UpperLimit ?? marker.UpperLimitColumn),
            ("flag", marker.FlagColumn),
            ("below", marker.BelowCode),
            ("above", marker.AboveCode)
        );

    // As keys, one set's own values would follow the file into a run with the other set.
    private static string Priors(PriorSpec priors) =>
        Table(
            $"[priors]\nset = {Value(priors.Set)}\n# A scale after '#' has this set's own value; remove the '#' to change it.",
            from scale in PriorScale.All
            where scale.IsWritten(priors)
            select ((scale.IsChangedIn(priors) ? "" : "# ") + scale.Key, (object?)scale.Get(priors))
        );

    private static string Covariate(CovariateSpec covariate)
    {
        var pairs = Pairs(
            ("column", covariate.Column),
            ("part", covariate.Parts == EventParts.Both ? null : CovariateSettings.Name(covariate.Parts)),
            ("categorical", covariate.Categorical ? true : null),
            ("reference", covariate.Reference),
            ("transform", covariate.Transform == MarkerTransform.None ? null : covariate.Transform),
            ("spline", covariate.Spline),
            ("knots", covariate.Knots is [] ? null : covariate.Knots),
            ("centre", covariate.Centres is [] ? null : covariate.Centres)
        );
        return pairs.Length == 1 && !covariate.Column.Contains(':') ? Value(covariate.Column) : Inline(pairs);
    }

    private static string Inline(string[] pairs) => $"{{ {string.Join(", ", pairs)} }}";

    public static string Table(string header, params IEnumerable<(string Key, object? Value)> pairs) =>
        string.Join('\n', Pairs(pairs).Prepend(header));

    private static string[] Pairs(params IEnumerable<(string Key, object? Value)> pairs) =>
        [.. pairs.Where(pair => pair.Value is not null).Select(pair => $"{pair.Key} = {Value(pair.Value!)}")];

    private static string Value(object value) =>
        value switch
        {
            bool truth => truth ? "true" : "false",
            int or double => Convert.ToString(value, CultureInfo.InvariantCulture)!,
            Enum choice => Value(choice.Name()),
            CovariateSpec covariate => Covariate(covariate),
            ColumnLabel column => Inline(
                Pairs(
                    ("label", column.Label),
                    ("unit", column.Unit),
                    ("levels", column.Levels is [] ? null : column.Levels)
                )
            ),
            ValueList<(string Level, string Label)> levels => Inline(
                Pairs(levels.Select(own => (Value(own.Level), (object?)own.Label)))
            ),
            IEnumerable items and not string => List([.. items.Cast<object>().Select(Value)]),
            _ => $"\"{string.Concat($"{value}".Select(Escape))}\"",
        };

    private static string List(string[] items) =>
        items.Any(item => item.StartsWith('{'))
            ? $"[\n{string.Concat(items.Select(item => $"  {item},\n"))}]"
            : $"[{string.Join(", ", items)}]";

    private static string Escape(char c) =>
        c is '"' or '\\' ? $"\\{c}"
        : char.IsControl(c) || c is (>= '\u2028' and <= '\u202e') or '\ufeff' or >= '\ufffd'
            ? $"\\u{(int)c:X4}"
        : $"{c}";
}
