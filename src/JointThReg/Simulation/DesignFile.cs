using JointThReg.Input;
using JointThReg.Model;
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
            .Only(
                "size",
                "digits",
                "data",
                "marker",
                "correlation",
                "covariate",
                "event",
                "visits",
                "censoring"
            );
        MarkerDesign[] markers = [.. root.Tables("marker").Select(MarkerDesign.Read)];
        CovariateDesign[] covariates = [.. root.Tables("covariate").Select(CovariateDesign.Read)];
        if (markers.Length > ModelSpec.MaxMarkers)
            throw root.Fault(
                "marker",
                $"appears {markers.Length} times",
                $"Give at most {ModelSpec.MaxMarkers}."
            );
        if (markers.Length == 0 && root.Has("visits"))
            throw root.Fault("visits", "has no use without markers", "Remove it, or add a [[marker]].");
        if (markers.Length < 2 && root.Has("correlation"))
            throw root.Fault("correlation", "has no use with fewer than two markers", "Remove it.");

        var spec = new ModelSpec
        {
            Data = ReadData(root.Table("data")),
            Markers = [.. markers.Select(marker => marker.Spec)],
            Covariates = [.. covariates.Select(covariate => covariate.Spec)],
        };
        RequireDistinctColumns(root, spec);

        var censoring = root.Table("censoring");
        var design = new Design(
            name,
            spec,
            ReadTruth(root, markers, covariates),
            [.. markers.Select(marker => marker.Missing)],
            covariates,
            markers.Length == 0 ? null : VisitScheme.Read(root.Table("visits")),
            ReadCensoring(censoring)
        );
        return design with
        {
            Size = root.Has("size")
                ? (int)root.Number("size", NumberRule.Whole(1, Design.MaxSize))
                : design.Size,
            Digits = root.Has("digits") ? (int)root.Number("digits", NumberRule.Whole(3, 15)) : null,
            End = censoring.Has("end") ? censoring.Number("end", NumberRule.Positive) : design.End,
        };
    }

    private static DataSpec ReadData(DesignTable table)
    {
        table.Only("id", "time", "event_time", "event", "origin");
        var usual = new DataSpec();
        return new()
        {
            Id = Column("id", usual.Id),
            Time = Column("time", usual.Time),
            EventTime = Column("event_time", usual.EventTime),
            Event = Column("event", usual.Event),
            Origin = table.Has("origin") ? table.Number("origin", NumberRule.Any) : usual.Origin,
        };

        string Column(string key, string otherwise) => table.Has(key) ? table.Name(key) : otherwise;
    }

    private static void RequireDistinctColumns(DesignTable root, ModelSpec spec)
    {
        var seen = new HashSet<string>(StringComparer.OrdinalIgnoreCase);
        string[] columns =
        [
            .. (string[])[spec.Data.Id, spec.Data.Time, spec.Data.EventTime, spec.Data.Event],
            .. spec.Markers.Select(marker => marker.Column),
            .. spec.Covariates.Select(covariate => covariate.Column),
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
        MarkerDesign[] markers,
        CovariateDesign[] covariates
    )
    {
        var shape = new ModelShape([.. markers.Select(m => m.Spec)], [.. covariates.Select(c => c.Coding)]);
        var truth = new Population(shape);
        foreach (var (q, marker) in markers.Index())
        {
            (truth.Beta[q], truth.Sigma[q], truth.Omega[q]) = (marker.Beta, marker.Sigma, marker.Omega);
            (truth.Gamma[q], truth.Psi[q]) = (marker.Gamma, marker.Psi);
        }

        if (shape.Pairs.Count is > 0 and var pairs)
        {
            const string meaning = "one for each pair of markers";
            var correlation = root.Table("correlation").Only("a", "b");
            correlation.Numbers("a", NumberRule.Positive, pairs, pairs, meaning).CopyTo(truth.A, 0);
            correlation.Numbers("b", NumberRule.Positive, pairs, pairs, meaning).CopyTo(truth.B, 0);
        }

        var intercepts = root.Table("event").Only("alpha", "eta");
        truth.Alpha[0] = intercepts.Number("alpha", NumberRule.Any);
        truth.Eta[0] = intercepts.Number("eta", NumberRule.Any);
        markers
            .SelectMany(m => m.Alpha)
            .Concat(covariates.SelectMany(c => c.Alpha))
            .ToArray()
            .CopyTo(truth.Alpha, 1);
        markers
            .SelectMany(m => m.Eta)
            .Concat(covariates.SelectMany(c => c.Eta))
            .ToArray()
            .CopyTo(truth.Eta, 1);
        return truth;
    }

    private static Distribution ReadCensoring(DesignTable table)
    {
        if (table.Has("distribution"))
        {
            var name = table.Choice("distribution", "exponential", "uniform", "lognormal");
            return Distribution.Read(table, name, NumberRule.NotNegative, ["end"]);
        }

        // Some events never come, so follow-up has to stop somehow.
        if (!table.Has("end"))
            throw table.Fault("distribution", "is missing, and so is 'end'", "Give either or both.");
        table.Only("distribution", "end");
        return new(_ => double.PositiveInfinity);
    }
}
