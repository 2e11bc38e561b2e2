using System.Globalization;

namespace JointThReg.Specification;

/// <summary>The keys of a marker that give its mean a spline, covariates or their products with time, and its variance covariates.</summary>
internal static class MeanSettings
{
    public static readonly string[] Keys =
    [
        "spline",
        "knots",
        "covariates",
        "interactions",
        "variance_covariates",
    ];

    public static MarkerSpec Read(SettingTable table, MarkerSpec marker)
    {
        if ((table["spline"] ?? table["knots"]) is { } spline)
        {
            if ((table["degree"] ?? (spline.Key == "spline" ? table["knots"] : null)) is { } other)
                throw other.Error(
                    $"'{spline.Key}' and '{other.Key}' each give the mean's shape in time.",
                    "Keep one of degree, spline and knots."
                );
            if (marker.Random > 2)
                throw table["random"]!.Error(
                    "With a spline, subjects can differ in intercept and slope, but not in curvature.",
                    "Lower random to 2, or use degree in place of the spline."
                );
        }
        return marker with
        {
            Spline = table["spline"]?.Integer(new Whole(2, MarkerSpec.MaxSpline)),
            Knots = table["knots"] is { } knots ? ReadKnots(knots) : new(),
            Covariates = ReadColumns(table["covariates"], "--marker-covariate"),
            Interactions = ReadColumns(table["interactions"], "--marker-interaction"),
            VarianceCovariates = ReadColumns(table["variance_covariates"], "--variance-covariate"),
        };
    }

    public static ValueList<double> ReadNumbers(Setting setting)
    {
        return new(
            setting.Typed is { } typed ? typed.Trim('[', ']').Split(',').Select(Number)
            : setting.Value is List<Setting> items ? items.Select(item => item.Number())
            : [setting.Number()]
        );

        double Number(string text) =>
            new Setting(
                setting.Key,
                double.TryParse(text, NumberStyles.Float, CultureInfo.InvariantCulture, out var number)
                    ? number
                    : text,
                setting.Place
            ).Number();
    }

    public static ValueList<double> ReadKnots(Setting setting)
    {
        var knots = ReadNumbers(setting);
        if (knots.Count is < 3 or > MarkerSpec.MaxSpline + 1)
            throw setting.Error(
                $"The spline has {Spelling.Count(knots.Count, "knot")}.",
                $"Give 3 to {MarkerSpec.MaxSpline + 1}, the two boundaries included."
            );
        return knots.Zip(knots.Skip(1)).All(pair => pair.First < pair.Second)
            ? knots
            : throw setting.Error(
                "The knots do not rise.",
                "Give each once, from the lowest to the highest."
            );
    }

    private static ValueList<CovariateSpec> ReadColumns(Setting? list, string flag) =>
        list?.Typed is null
            ? new((list?.Items() ?? []).Select(CovariateSettings.ReadOne))
            : throw list.Error($"'{list.Key}' is not an option of --marker.", $"Give {flag} MARKER=COLUMN.");
}
