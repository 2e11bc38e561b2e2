namespace JointThReg.Specification;

/// <summary>The model file; docs/model-file.md lists its keys.</summary>
internal static class ModelFile
{
    public const string TimeVaryingKey = "time_varying";

    private static readonly string[] _covariateKeys = ["covariates", "y0_covariates", "drift_covariates"];

    public static ModelSpec Read(string path) => Read(TomlFile.Read(path));

    /// <param name="priors">Takes the place of the file's set; the scales that the file states are kept.</param>
    public static ModelSpec Read(SettingTable file, PriorSet? priors = null)
    {
        var problems = new List<Problem>();
        var (spec, markers) = (new ModelSpec(), new List<MarkerSpec>());
        Check(() => file.Allow("data", "layout", "marker", "event", "model", "sample", "priors", "labels"));
        Check(() => spec = spec with { Data = Table("data").Read<DataSpec>() });
        Check(() => spec = spec with { Layout = Table("layout").Read<LayoutSpec>() });
        Check(() =>
        {
            foreach (var item in MarkerTables(file["marker"]))
                Check(() => markers.Add(MarkerSettings.Read(item.Table())));
        });
        Check(() =>
            spec = spec with
            {
                Predictors = Table("event")
                    .Read<PredictorSettings>([.. _covariateKeys, TimeVaryingKey])
                    .ToSpec(),
                Covariates = ReadCovariates(Table("event")),
                TimeVarying = ReadTimeVarying(Table("event")[TimeVaryingKey]),
                DeclinesMarkers = file["marker"]?.Value is List<Setting> and [],
                ChooseColumns =
                    file["marker"] is null
                    && Table("event")[TimeVaryingKey] is null
                    && _covariateKeys.All(key => Table("event")[key] is null),
            }
        );
        Check(() => spec = ReadDependence(Table("model"), Table("event"), spec));
        Check(() => spec = spec with { Sample = Table("sample").Read<SampleSpec>() });
        Check(() => spec = spec with { Priors = ReadPriors(Table("priors"), priors) });
        Check(() => spec = spec with { Labels = LabelSettings.Read(Table("labels"), spec.Data) });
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

    /// <summary>The whole model as text that <see cref="Read(string)"/> turns into an equal one.</summary>
    public static string Write(ModelSpec spec) => ModelFileWriter.Write(spec);

    /// <summary>What plans and checkpoints hash of the text that <see cref="Write"/> gave: all but its labels.</summary>
    public static string WithoutLabels(string text) => text.Split($"\n{ModelFileWriter.LabelsHeader}\n")[0];

    /// <summary><c>robust</c> gives three keys other defaults, and a key that is stated keeps its value.</summary>
    private static ModelSpec ReadDependence(SettingTable model, SettingTable @event, ModelSpec spec)
    {
        var usual = model["robust"]?.Boolean() is true ? spec.Robust() : spec;
        return spec with
        {
            Dependence = model.Read(usual.Dependence, "robust"),
            Predictors = @event["frailty"] is null ? usual.Predictors : spec.Predictors,
        };
    }

    private static IReadOnlyList<Setting> MarkerTables(Setting? setting) =>
        setting?.Value is SettingTable
            ? throw setting.Error("[marker] has single brackets.", "Start each marker with [[marker]].")
            : setting?.Items() ?? [];

    private static IReadOnlyList<CovariateSpec> ReadCovariates(SettingTable table)
    {
        var covariates = new CovariateSettings();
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

    private static ValueList<CovariateSpec> ReadTimeVarying(Setting? list)
    {
        var covariates = new CovariateSettings();
        foreach (var item in list?.Items() ?? [])
            covariates.Add(item, EventParts.Both);
        return covariates.Covariates.All(covariate => covariate.Parts == EventParts.Both)
            ? new(covariates.Covariates)
            : throw list!.Error(
                "A time-varying covariate changes the pace, and so has no 'part'.",
                "Remove it."
            );
    }

    private static PriorSpec ReadPriors(SettingTable table, PriorSet? chosen)
    {
        table.Allow(["set", .. PriorScale.All.Select(scale => scale.Key)]);
        var stated = table["set"]?.Choice<PriorSet>();
        var priors = new PriorSpec(chosen ?? stated ?? PriorSet.Default);
        foreach (var scale in PriorScale.All)
            if (table[scale.Key] is { } setting)
                priors = scale.Read(priors, setting);
        return priors;
    }
}
