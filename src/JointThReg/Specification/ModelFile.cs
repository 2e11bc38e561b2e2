using JointThReg.Files;

namespace JointThReg.Specification;

/// <summary>The model file; docs/model-file.md lists its keys.</summary>
internal static class ModelFile
{
    private static readonly string[] _covariateKeys = ["covariates", "y0_covariates", "drift_covariates"];

    /// <param name="extraTables">Top-level keys that the caller reads itself, from <see cref="TomlFile"/>.</param>
    public static ModelSpec Read(string path, params string[] extraTables) =>
        Read(TomlFile.Read(path), extraTables: extraTables);

    /// <param name="priors">Takes the place of the file's set; the scales that the file states are kept.</param>
    public static ModelSpec Read(SettingTable file, PriorSet? priors = null, string[]? extraTables = null)
    {
        var problems = new List<Problem>();
        var (spec, markers) = (new ModelSpec(), new List<MarkerSpec>());
        Check(() => file.Allow(["data", "marker", "event", "sample", "priors", .. extraTables ?? []]));
        Check(() => spec = spec with { Data = DataSettings.Read(Table("data"), new()) });
        Check(() =>
        {
            foreach (var item in MarkerTables(file["marker"]))
                Check(() => markers.Add(MarkerSettings.Read(item.Table())));
        });
        Check(() =>
            spec = spec with
            {
                Covariates = ReadCovariates(Table("event")),
                Predictors = PredictorSettings.Read(Table("event")),
                ChooseColumns =
                    file["marker"] is null && _covariateKeys.All(key => Table("event")[key] is null),
            }
        );
        Check(() => spec = spec with { Sample = SampleSpec.Read(Table("sample")) });
        Check(() => spec = spec with { Priors = ReadPriors(Table("priors"), priors) });
        return problems.Count == 0 ? spec with { Markers = markers } : throw new InputException(problems);

        SettingTable Table(string key) => file[key]?.Table() ?? new SettingTable(key);

        void Check(Action read)
        {
            try
            {
                read();
            }
            catch (InputException exception)
            {
                problems.AddRange(exception.Problems);
            }
        }
    }

    /// <summary>The whole model as text that <see cref="Read(string, string[])"/> turns into an equal one.</summary>
    public static string Write(ModelSpec spec) => ModelFileWriter.Write(spec);

    private static IReadOnlyList<Setting> MarkerTables(Setting? setting) =>
        setting?.Value is SettingTable
            ? throw setting.Error("[marker] has single brackets.", "Start each marker with [[marker]].")
            : setting?.Items() ?? [];

    private static IReadOnlyList<CovariateSpec> ReadCovariates(SettingTable table)
    {
        var covariates = new CovariateSettings();
        table.Allow([.. _covariateKeys, .. PredictorSettings.Keys]);
        foreach (var list in table.All.Where(list => _covariateKeys.Contains(list.Key)))
        {
            var parts = list.Key switch
            {
                "y0_covariates" => EventParts.Start,
                "drift_covariates" => EventParts.Drift,
                _ => EventParts.Both,
            };
            foreach (var item in list.Items())
                covariates.Add(item, parts);
        }
        return covariates.Covariates;
    }

    private static PriorSpec ReadPriors(SettingTable table, PriorSet? chosen)
    {
        table.Allow(["set", .. PriorScale.All.Select(scale => scale.Key)]);
        var stated = table["set"]?.Choice<PriorSet>();
        var priors = new PriorSpec(chosen ?? stated ?? PriorSet.Default);
        foreach (var scale in PriorScale.All)
        {
            if (table[scale.Key] is not { } setting)
                continue;
            if (!scale.IsIn(priors.Set))
                throw setting.Error(
                    $"The '{PriorScale.Name(priors.Set)}' priors have no '{scale.Key}'.",
                    $"Remove it, or choose the '{PriorScale.Name(scale.OnlyIn!.Value)}' priors."
                );
            priors = scale.Set(priors, scale.AnySign ? setting.Number() : setting.Positive());
        }
        return priors;
    }
}
