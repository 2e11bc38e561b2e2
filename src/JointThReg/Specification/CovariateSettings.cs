namespace JointThReg.Specification;

/// <summary>Gathers covariates, in the order listed, from a model file's lists or from their short forms.</summary>
internal sealed class CovariateSettings
{
    private static readonly string[] _options = ["categorical", "reference"];

    // Kept apart because, unlike those, they may end a column's own name, as in "bmi:spline".
    private static readonly string[] _curves = ["transform", "spline", "knots", "centre"];
    private static readonly string[] _partNames = ["y0", "drift", "both"];

    private readonly List<CovariateSpec> _covariates = [];

    public IReadOnlyList<CovariateSpec> Covariates => _covariates;

    public static string Name(EventParts parts) => _partNames[(int)parts - 1];

    /// <summary>A covariate that belongs to no part of the event's model: a name, a short form or a table.</summary>
    public static CovariateSpec ReadOne(Setting item) =>
        Read(
            (item.Value as SettingTable ?? ColumnArgument.Parse(item.Text(), _options, item.Place)).Allow([
                "column",
                .. _options,
            ])
        );

    public void Add(string text, EventParts parts, string place) =>
        Add(ColumnArgument.Parse(text, _options, place).Allow(["column", .. _options, .. _curves]), parts);

    public void Add(Setting item, EventParts parts)
    {
        if (item.Value is not SettingTable table)
            Add(item.Text(), parts, item.Place);
        else if (
            parts == EventParts.Both
            && table.Allow(["column", "part", .. _options, .. _curves])["part"] is { } part
        )
            Add(table, (EventParts)(part.Choice(_partNames) + 1));
        else
            Add(table.Allow(["column", .. _options, .. _curves]), parts);
    }

    private static CovariateSpec Read(SettingTable table) =>
        new(table.Required("column").Text())
        {
            Categorical = table["categorical"]?.Boolean() ?? false,
            Reference = table["reference"]?.Code(),
        };

    private static CovariateSpec ReadCurve(SettingTable table, CovariateSpec plain)
    {
        var covariate = plain with
        {
            Transform = table["transform"]?.Choice<MarkerTransform>() ?? MarkerTransform.None,
            Spline = table["spline"]?.Integer(new Whole(2, MarkerSpec.MaxSpline)),
            Knots = table["knots"] is { } knots ? MeanSettings.ReadKnots(knots) : new(),
            Centres = table["centre"] is { } centre ? MeanSettings.ReadNumbers(centre) : new(),
        };
        if (covariate is { Spline: not null, Knots.Count: > 0 })
            throw table["knots"]!.Error(
                "'spline' and 'knots' each give the covariate's spline.",
                "Keep one."
            );
        return covariate.Knots is [var least, ..] && !double.IsFinite(covariate.Transform.Apply(least))
            ? throw table["knots"]!.Error(
                $"The knot {least} has no {covariate.Transform.Name()}.",
                "Give the knots in the file's units, before the transform."
            )
            : covariate;
    }

    private void Add(SettingTable table, EventParts parts)
    {
        var column = table.Required("column");
        var added = ReadCurve(table, Read(table)) with { Parts = parts };
        var index = _covariates.FindIndex(covariate => covariate.Column == added.Column);
        if (index < 0)
        {
            _covariates.Add(added);
            return;
        }

        var (earlier, name) = (_covariates[index], Spelling.Quote(added.Column));
        if ((earlier.Parts & parts) != 0)
            throw column.Error($"The covariate {name} is named twice for the same part.", "Name it once.");
        if (
            earlier.Reference is not null
            && added.Reference is not null
            && earlier.Reference != added.Reference
        )
            throw column.Error(
                $"The covariate {name} has two reference levels.",
                "Both parts share one: keep one."
            );
        if (
            earlier.IsCurved
            && added.IsCurved
            && (earlier.Transform, earlier.Spline, earlier.Knots)
                != (added.Transform, added.Spline, added.Knots)
        )
            throw column.Error(
                $"The covariate {name} has two transforms or splines.",
                "Both parts share one: keep one."
            );
        _covariates[index] = (added.IsCurved ? added : earlier) with
        {
            Parts = EventParts.Both,
            Categorical = earlier.Categorical || added.Categorical,
            Reference = earlier.Reference ?? added.Reference,
            Centres = earlier.Centres is [] ? added.Centres : earlier.Centres,
        };
    }
}
