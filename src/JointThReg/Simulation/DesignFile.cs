using JointThReg.Data.Checks;
using JointThReg.Model.Parameters;
using JointThReg.Specification;

namespace JointThReg.Simulation;

/// <summary>Reads a design from TOML; docs/simulation.md has the format.</summary>
internal static class DesignFile
{
    public static Design Read(string path) => Parse(TomlFile.ReadText(path), path);

    public static Design Parse(string text, string name) =>
        Read(TomlFile.Parse(text, name), name) with
        {
            Text = text.ReplaceLineEndings("\n"),
        };

    private static Design Read(SettingTable file, string name)
    {
        var root = DesignTable
            .Root(file, name)
            .Only([
                .. RichEventDesign.Keys,
                "size",
                "digits",
                "data",
                "marker",
                "correlation",
                "Rho",
                "covariate",
                "marker_covariate",
                "event",
                "frailty",
                "entry",
                "visits",
                "censoring",
                "fit",
                "effect",
            ]);
        var data = ReadData(root);
        var serial = root.Tables("marker").Any(MarkerDesign.IsSerial);
        MarkerDesign[] markers =
        [
            .. root.Tables("marker").Select(table => MarkerDesign.Read(table, data.Origin, serial)),
        ];
        CovariateDesign[] covariates = [.. root.Tables("covariate").Select(CovariateDesign.Read)];
        if (markers.Length > ModelSpec.MaxMarkers)
            throw root.Fault(
                "marker",
                $"appears {markers.Length} times",
                $"Give at most {ModelSpec.MaxMarkers}."
            );
        if (
            markers.Length == 0
            && ((string[])["visits", "marker_covariate", "Rho"]).FirstOrDefault(root.Has) is { } idle
        )
            throw root.Fault(idle, "has no use without markers", "Remove it, or add a [[marker]].");
        if (markers.Length < 2 && root.Has("correlation"))
            throw root.Fault("correlation", "has no use with fewer than two markers", "Remove it.");

        // In the order in which a marker's mean and then its variance first name them, as a cohort that is read has them.
        MeanCovariateDesign[] means =
        [
            .. root.Tables("marker_covariate")
                .Select(table => MeanCovariateDesign.Read(table, markers.Length, covariates))
                .OrderBy(mean =>
                    mean.Beta.Length > 0 ? 0
                    : mean.BetaTime.Length > 0 ? 1
                    : 2
                ),
        ];
        var spec = new ModelSpec
        {
            Data = data,
            Markers =
            [
                .. markers.Select(marker =>
                    marker.Spec with
                    {
                        Covariates = new(means.Where(mean => mean.Beta.Length > 0).Select(mean => mean.Spec)),
                        Interactions = new(
                            means.Where(mean => mean.BetaTime.Length > 0).Select(mean => mean.Spec)
                        ),
                        VarianceCovariates = new(
                            means
                                .Where(mean => mean.Tau.Length > 0)
                                .Select(mean => mean.Spec)
                                .Concat(marker.TauTime is null ? [] : [new(data.Time)])
                        ),
                    }
                ),
            ],
            Covariates = [.. covariates.Select(covariate => covariate.Spec)],
            Predictors = PredictorDesign.Read(root, [.. markers.Select(marker => marker.Spec)]),
            Dependence = new()
            {
                Serial = serial,
                Covariance = root.Has("Rho") ? CovarianceKind.Joint : CovarianceKind.Separate,
            },
        };
        var rich = new RichEventDesign(root);
        spec = rich.AddTo(spec, [.. covariates.Select(covariate => covariate.Coding)]);
        RequireDistinctColumns(root, spec, means);
        if (covariates.Select(c => c.Distribution.Values?.Length).OfType<int>().Distinct().Count() > 1)
            throw root.Fault(
                "The listed covariates have different numbers of 'values'.",
                "A subject takes the same place in every list: make them equally long."
            );

        var censoring = root.Table("censoring");
        var design = new Design(
            name,
            spec,
            ReadTruth(root, spec, markers, covariates, means, rich),
            [.. markers.Select(marker => marker.Missing)],
            covariates,
            markers.Length == 0 ? null : VisitScheme.Read(root.Table("visits")),
            ReadCensoring(censoring)
        );
        design = FitDesign.Apply(root, design) with
        {
            Size = (int?)root.Optional("size", new Whole(1, Design.MaxSize)) ?? design.Size,
            MeanCovariates = means,
            Starts = rich.Starts,
            Steps = [.. markers.Select(marker => marker.Step)],
            Entry = data.Entry is null ? null : ReadTimes(root.Table("entry")),
            AssessedEvery = root.Table("event").Optional("assessed_every", NumberRule.Positive),
            Digits = (int?)root.Optional("digits", new Whole(3, 15)),
            End = censoring.Optional("end", NumberRule.Positive) ?? design.End,
        };
        return EffectDesign.Apply(root, design);
    }

    private static DataSpec ReadData(DesignTable root)
    {
        var table = root.Table("data").Only("id", "time", "event_time", "event", "origin");
        var usual = new DataSpec();
        return new()
        {
            Id = Column("id", usual.Id),
            Time = Column("time", usual.Time),
            EventTime = Column("event_time", usual.EventTime),
            Event = Column("event", usual.Event),
            Entry = root.Has("entry") ? "entry" : null,
            EventTimeLower = root.Table("event").Has("assessed_every") ? "event_time_lower" : null,
            Origin = table.Optional("origin") ?? usual.Origin,
        };

        string Column(string key, string otherwise) => table.Has(key) ? table.Name(key) : otherwise;
    }

    private static void RequireDistinctColumns(DesignTable root, ModelSpec spec, MeanCovariateDesign[] means)
    {
        var seen = new HashSet<string>(StringComparer.OrdinalIgnoreCase);
        string[] columns =
        [
            .. (string[])[spec.Data.Id, spec.Data.Time, spec.Data.EventTime, spec.Data.Event],
            .. new[] { spec.Data.Entry, spec.Data.EventTimeLower, spec.Data.Site }.OfType<string>(),
            .. means
                .Where(
                    (mean, i) =>
                        mean.Distribution is not null || means[..i].Any(other => other.Name == mean.Name)
                )
                .Select(mean => mean.Name),
            .. spec.Markers.Select(marker => marker.Column),
            .. spec.Covariates.Concat(spec.TimeVarying).Select(covariate => covariate.Column),
        ];
        if (columns.FirstOrDefault(column => !seen.Add(column)) is { } repeated)
            throw root.Fault(
                $"The column name '{repeated}' is used twice.",
                "Give every column its own name."
            );
        if (spec.Covariates.FirstOrDefault(c => ModelChecks.IsTermName(c.Column, spec)) is { } taken)
            throw root.Fault(
                $"A fit's results already have a term '{taken.Column}'.",
                "Rename the covariate."
            );
    }

    private static Population ReadTruth(
        DesignTable root,
        ModelSpec spec,
        MarkerDesign[] markers,
        CovariateDesign[] covariates,
        MeanCovariateDesign[] means,
        RichEventDesign rich
    )
    {
        var shape = new ModelShape(
            spec,
            [.. covariates.Select(c => c.Coding)],
            [.. means.Select(mean => mean.Coding)],
            modelsEvent: true,
            rich.TimeVarying,
            rich.Sites
        );
        var truth = new Population(shape);
        foreach (var (q, marker) in markers.Index())
        {
            truth.Beta[q] =
            [
                .. marker.Beta,
                .. means.SelectMany(mean => mean.Beta.Skip(q).Take(1)),
                .. means.SelectMany(mean => mean.BetaTime.Skip(q).Take(1)),
            ];
            (truth.Sigma[q], truth.Omega[q]) = (marker.Sigma, marker.Omega);
            (truth.Gamma[q], truth.Psi[q]) = (marker.Gamma, marker.Psi);
            (truth.SerialShare[q], truth.SerialRange[q]) = marker.Serial ?? (0, 0);
            truth.Tau[q] =
            [
                .. means.SelectMany(mean => mean.Tau.Skip(q).Take(1)),
                .. new[] { marker.TauTime }.OfType<double>(),
            ];
        }
        CovarianceDesign.Read(root, truth);

        if (root.Table("correlation").Flag("independent") is true)
        {
            // The limit in which every subject's cosines are 0.
            root.Table("correlation").Only("independent");
            Array.Fill(truth.A, double.PositiveInfinity);
            Array.Fill(truth.B, double.PositiveInfinity);
        }
        else if (shape.Pairs.Count is > 0 and var pairs)
        {
            const string meaning = "one for each pair of markers";
            var correlation = root.Table("correlation").Only("a", "b", "alpha", "eta", "independent");
            correlation.Numbers("a", pairs, meaning, NumberRule.Positive).CopyTo(truth.A, 0);
            correlation.Numbers("b", pairs, meaning, NumberRule.Positive).CopyTo(truth.B, 0);
        }

        PredictorDesign
            .Effects(
                root,
                shape,
                "alpha",
                markers.SelectMany(m => m.Alpha),
                covariates.SelectMany(c => c.Alpha).Concat(rich.ProductEffects(shape, "alpha"))
            )
            .CopyTo(truth.Causes[0].Alpha, 0);
        PredictorDesign
            .Effects(
                root,
                shape,
                "eta",
                markers.SelectMany(m => m.Eta),
                covariates.SelectMany(c => c.Eta).Concat(rich.ProductEffects(shape, "eta"))
            )
            .CopyTo(truth.Causes[0].Eta, 0);
        rich.SetTruth(truth);
        return truth;
    }

    public static Distribution ReadTimes(DesignTable table, params string[] otherKeys) =>
        Distribution.Read(
            table,
            table.Choice("distribution", "exponential", "uniform", "lognormal", "listed"),
            NumberRule.NotNegative,
            otherKeys
        );

    private static Distribution ReadCensoring(DesignTable table)
    {
        if (table.Has("distribution"))
            return ReadTimes(table, "end");

        // Some events never come, so follow-up has to stop somehow.
        if (!table.Has("end"))
            throw table.Fault("distribution", "is missing, and so is 'end'", "Give either or both.");
        table.Only("distribution", "end");
        return new(_ => double.PositiveInfinity);
    }
}
