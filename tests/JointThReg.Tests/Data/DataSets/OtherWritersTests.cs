using CliWrap.Buffered;
using JointThReg.Data;
using JointThReg.Data.Tables;
using JointThReg.Files;
using JointThReg.Specification;

namespace JointThReg.Tests.Data.DataSets;

/// <summary>Files that R's haven and pyarrow wrote, against what they read from them; see the scripts beside the files.</summary>
public class OtherWritersTests
{
    public static TheoryData<string> Files =>
        [
            .. "8 10 12 13 14 15".Split(' ').Select(version => $"stata-{version}.dta"),
            .. "none byte zsav".Split(' ').Select(packing => $"spss-{packing}.sav"),
            .. "sas-5.xpt sas-8.xpt sas.sas7bdat arrow-snappy.parquet arrow-zstd.parquet".Split(' '),
        ];

    [Theory]
    [MemberData(nameof(Files))]
    public void Every_cell_is_as_its_writer_reads_it(string name)
    {
        var expected = File.ReadLines(Repo.Reference($"data-sets/{name}.csv"))
            .Select(line => line.Split(','));

        Assert.Equal(expected.Select(Line), Rows(name).Select(Line));
    }

    [Fact]
    public void Truth_values_that_the_library_cannot_decode_are_named() =>
        Assert.Contains(
            "'truth' holds truth values as run lengths",
            Assert.Throws<InputException>(() => Rows("arrow-run-lengths.parquet")).Message
        );

    [Theory]
    [InlineData("cohort.dta", "")]
    [InlineData("cohort.sav", "")]
    [InlineData("cohort-v8.xpt", "")]
    [InlineData("cohort-v5.xpt", "--event-time EVTIME")]
    public void The_synthetic_cohort_reads_as_its_text_does_and_declared_codes_are_missing(
        string name,
        string options
    )
    {
        var loaded = Case.ReadsAsClean($"formats/{name} $M {options}");

        Assert.Equal(["F", "M"], loaded.Cohort.Covariates[0].Levels);
        Assert.Contains(
            "declares to be so: 6 cells of 'fsh', 10 cells of 'amh'",
            string.Concat(loaded.Notes),
            StringComparison.OrdinalIgnoreCase
        );
        Assert.Equal(Case.Clean.Warnings.Count, loaded.Warnings.Count);
    }

    [Fact]
    public void Columns_that_are_chosen_are_read_as_named_ones() =>
        Case.AssertSame(Case.Read("clean.csv"), Case.Read("formats/cohort.dta"));

    [Fact]
    public void An_absent_column_lists_those_that_the_file_has() =>
        Assert.Contains(
            "'id', 'value', 'small', 'day'",
            Case.Refusal("sas.sas7bdat.gz $M", Repo.Reference("data-sets"))
        );

    [Fact]
    public async Task A_data_set_can_come_from_standard_input()
    {
        using var folder = new TempFolder();
        var packed = Forms.Gzip(File.ReadAllBytes(Path.Combine(Case.Folder, "formats", "cohort.sav")));

        var run = await (packed | Jthr.Command(folder, "validate", "-")).ExecuteBufferedAsync(
            TestContext.Current.CancellationToken
        );

        Assert.Contains("60 subjects: 36 events", run.StandardOutput);
    }

    private static List<string[]> Rows(string name)
    {
        var path = Repo.Reference($"data-sets/{name}.gz");
        using var file = TableFile.Open(File.OpenRead(path), path, "data", new ModelSpec(), new Findings());
        List<string[]> rows =
        [
            [.. file.Header],
        ];
        while (file.Rows.Next())
            rows.Add([.. file.Header.Select((_, i) => file.Rows[i])]);
        return rows;
    }

    /// <summary>Fractions by their value, and whole numbers by their digits.</summary>
    private static string Line(string[] cells) =>
        string.Join(
            '|',
            cells.Select(text =>
                !long.TryParse(text, out _) && double.TryParse(text, out var number)
                    ? $"{number:G17}"
                    : text.Trim()
            )
        );
}
