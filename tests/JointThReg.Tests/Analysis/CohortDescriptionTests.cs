using JointThReg.Analysis.Description;
using JointThReg.Data;
using JointThReg.Files;
using JointThReg.Report.Manuscript;
using JointThReg.Report.Pages;
using JointThReg.Specification;
using JointThReg.Storage.Tables;

namespace JointThReg.Tests.Analysis;

/// <summary>The expected values are those of Reference/cohort_table.R.</summary>
public sealed class CohortDescriptionTests : IDisposable
{
    private readonly TempFolder _folder = new();

    public void Dispose() => _folder.Dispose();

    [Theory]
    [InlineData(null, "event", "censored")]
    [InlineData("sex", "f", "m")]
    public void The_cohort_table_matches_R(string? by, string first, string second)
    {
        DescriptionTables.Cohort(CohortDescription.Of(Pbc(), by)).WriteCsv(_folder.Root, "cohort.csv");

        var actual = Table
            .Read(_folder["cohort.csv"])
            .ToDictionary(row => (row["group"] is "" ? "all" : row["group"], row["variable"], row["level"]));
        var expected = Table
            .Read(Repo.Reference("cohort_table.csv"))
            .FindAll(row => new[] { "all", first, second }.Contains(row["group"]));
        Assert.Equal(expected.Count, actual.Count);
        foreach (var row in expected)
        foreach (var column in row.Keys.Skip(3))
            Assert.Equal(
                row.Number(column),
                actual[(row["group"], row["variable"], row["level"])].Number(column),
                1e-9
            );
    }

    [Fact]
    public void The_printed_table_rounds_those_values_and_counts_what_is_missing()
    {
        var cohort = Pbc();

        var table = SubjectsSections
            .Description("", CohortDescription.Of(cohort, "sex"), cohort)
            .Blocks.OfType<Block.Table>()
            .Single();

        Assert.Equal(
            ["", "All (n = 312)", "Female (n = 276)", "m (n = 36)"],
            table.Header.Select(text => text.Replace('\u00a0', ' '))
        );
        Assert.Superset(
            new HashSet<string>
            {
                "mean (SD): 50.0 (10.6)",
                "median (quartiles): 49.8 (42.2 to 56.7)",
                "below the detection limit, n (%): 31 (9.9)",
                "missing, n: 8",
                "total: 2,000",
                "death, n (%): 140 (44.9)",
            },
            table.Rows.Select(row => $"{row[0].Trim()}: {row[1]}").ToHashSet()
        );
    }

    [Fact]
    public void Those_left_out_are_counted_rule_by_rule() =>
        Assert.Equal(
            [("data", 312, 1945), ("where", 276, 1708), ("min_measurements", 161, 1358)],
            SampleFlow
                .Of(Pbc("[sample]\nwhere = [\"sex=f\"]\nmin_measurements = 3", covariates: "\"age\""))
                .Select(stage => (stage.Step.Rule, stage.Subjects, stage.Visits))
        );

    [Theory]
    [InlineData("age", "more than two values")]
    [InlineData("stage", "no covariate of this fit")]
    public void Only_a_category_of_the_model_makes_groups(string by, string reason)
    {
        var message = Assert.Throws<InputException>(() => CohortDescription.Of(Pbc(), by)).Message;

        Assert.Contains(reason, message);
        Assert.Contains("'sex', 'trt', 'outcome'", message);
    }

    private Cohort Pbc(string more = "", string covariates = "\"age\", \"sex\", \"trt\"")
    {
        var model = $$"""
            data = { time = "day", event_time = "futime", event = "status", event_value = 2 }
            marker = [{ column = "bili", transform = "log", lod = 0.55 }, { column = "chol" }]
            event = { covariates = [{{covariates}}] }
            labels = { event = "death", time_unit = "days", show_time_in = "years", columns.sex.levels.f = "female" }
            {{more}}
            """;
        var spec = ModelFile.Read(_folder.Write("model.toml", model));
        return CohortReader.Read(Repo.File("examples", "pbc", "data.csv"), null, spec).Cohort;
    }
}
