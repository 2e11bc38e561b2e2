namespace JointThReg.Specification;

/// <summary>Gathers covariates, in the order listed, from a model file's lists or from their short forms.</summary>
internal sealed class CovariateSettings
{
    private static readonly string[] _options = ["categorical", "reference"];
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
        Add(ColumnArgument.Parse(text, _options, place).Allow(["column", .. _options]), parts);

    public void Add(Setting item, EventParts parts)
    {
        if (item.Value is not SettingTable table)
            Add(item.Text(), parts, item.Place);
        else if (parts == EventParts.Both && table.Allow(["column", "part", .. _options])["part"] is { } part)
            Add(table, (EventParts)(part.Choice(_partNames) + 1));
        else
            Add(table.Allow(["column", .. _options]), parts);
    }

    private static CovariateSpec Read(SettingTable table) =>
        new(table.Required("column").Text())
        {
            Categorical = table["categorical"]?.Boolean() ?? false,
            Reference = table["reference"]?.Code(),
        };

    private void Add(SettingTable table, EventParts parts)
    {
        var column = table.Required("column");
        var added = Read(table) with { Parts = parts };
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
        _covariates[index] = earlier with
        {
            Parts = EventParts.Both,
            Categorical = earlier.Categorical || added.Categorical,
            Reference = earlier.Reference ?? added.Reference,
        };
    }
}
