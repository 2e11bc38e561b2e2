using System.Diagnostics;
using System.Text;
using CliWrap.Buffered;
using JointThReg.Files;
using static JointThReg.Tests.Data.Sample;

namespace JointThReg.Tests.Data;

public sealed class SizeLimitTests : IDisposable
{
    private const string Header = "event_time,event,note\n";

    private readonly TempFolder _folder = new();

    public void Dispose() => _folder.Dispose();

    /// <summary>Each file is a start and then a megabyte over and over, far more than the heap could hold.</summary>
    [Theory]
    [InlineData(
        Header,
        "1,1,a long note that is not in use                                                                                           \n",
        2100,
        "over 2 GB unpacked"
    )]
    [InlineData(Header, "1,1,\n", 90, "row 1000002: The file has over 1,000,000 subjects")]
    [InlineData(Header, "\n", 300, "over 20,000,000 rows")]
    [InlineData("event_time,event", ",a", 300, "row 1: The file has over 20,000 columns")]
    [InlineData(Header + "1,1", ",", 300, "row 2: The file has over 20,000 columns")]
    [InlineData(Header + "1,1,\"", "a", 300, "row 2: A cell is over 1 MB long")]
    public async Task A_file_over_a_limit_is_refused_in_a_small_heap(
        string start,
        string repeated,
        int megabytes,
        string expected
    )
    {
        var member = Forms.Gzip(
            Encoding.UTF8.GetBytes(string.Concat(Enumerable.Repeat(repeated, (1 << 20) / repeated.Length)))
        );
        using (var file = File.Create(_folder["d.csv.gz"]))
        {
            file.Write(Forms.Gzip(Encoding.UTF8.GetBytes(start)));
            for (var i = 0; i < megabytes; i++)
                file.Write(member);
        }
        var result = await Validate(128, "d.csv.gz", "--no-markers");
        Assert.Contains(expected, result.StandardError);
        Assert.Equal(2, result.ExitCode);
    }

    [Fact]
    public async Task Columns_that_are_not_in_use_take_no_memory()
    {
        var wide = string.Concat(Enumerable.Range(0, 19_997).Select(j => $",c{j}"));
        File.WriteAllLines(
            _folder["d.csv"],
            Enumerable
                .Range(1, 500)
                .Select(i => $"{i},{i},{i % 2}{wide}")
                .Prepend("id,event_time,event" + wide)
        );
        Assert.StartsWith("500 subjects", (await Validate(48, "d.csv", "--no-markers")).StandardOutput);
    }

    [Fact]
    public void A_category_may_have_100_levels_and_no_more()
    {
        Assert.Equal(100, Read(Levels(100), "event.covariates = ['site']").Cohort.Covariates[0].Levels.Count);
        Assert.Contains("has 101 levels", Refusal(Levels(101), "event.covariates = ['site']"));

        static string Levels(int count) =>
            "event_time,event,site\n"
            + string.Concat(Enumerable.Range(1, 300).Select(i => $"{i},1,s{i % count}\n"));
    }

    [Theory]
    [InlineData("<row><c t='inlineStr'><is><t>LONG</t></is></c></row>", "A cell is over 1 MB long")]
    [InlineData("<row r='2000000000'><c><v>1</v></c></row>", "rows in a sheet")]
    [InlineData("<row><c r='ZZZZZ1'><v>1</v></c></row>", "over 20,000 columns")]
    public void A_workbook_has_the_same_limits(string rows, string expected) =>
        Assert.Contains(
            expected,
            Assert
                .Throws<InputException>(() =>
                    Read(Forms.Workbook(("Data", rows.Replace("LONG", new string('a', (1 << 20) + 1)))))
                )
                .Message
        );

    [Fact(Timeout = 60_000)]
    public Task A_long_cell_that_is_nearly_a_number_is_refused_at_once() =>
        Task.Run(
            () =>
                Assert.Contains(
                    "is not a number",
                    Refusal(Visits.Replace(",2.25,", $",1{new string(' ', 900_000)}x,"))
                ),
            TestContext.Current.CancellationToken
        );

    [Fact]
    public async Task A_million_rows_validate_in_a_gigabyte() =>
        Assert.Contains("1,000,000 visits", (await ValidateAMillionRows()).Output);

    [Fact(Explicit = true)]
    public async Task A_million_rows_validate_in_seconds()
    {
        var (output, seconds) = await ValidateAMillionRows();

        Fits.Show($"A million rows: {seconds:F1} s");
        Assert.Contains("1,000,000 visits", output);
        Assert.InRange(seconds, 0, 15);
    }

    private async Task<(string Output, double Seconds)> ValidateAMillionRows()
    {
        var random = new Random(1);
        File.WriteAllLines(
            _folder["d.csv"],
            Enumerable
                .Range(0, 1_000_000)
                .Select(row => (Id: row / 10, Visit: row % 10))
                .Select(r =>
                    $"{r.Id},{r.Visit + random.NextDouble():F3},{5 + r.Id % 97 / 10.0:F1},{r.Id % 2},{50 * random.NextDouble():F3},{9 * random.NextDouble():F4},{20 + r.Id % 131 / 10.0:F1},s{r.Id % 7}"
                )
                .Prepend("id,time,event_time,event,x,y,bmi,site")
        );
        var clock = Stopwatch.StartNew();
        var result = await Validate(
            1024,
            "d.csv --marker x:transform=log,lod=2 --marker y --covariate bmi --covariate site".Split(' ')
        );
        return (result.StandardOutput, clock.Elapsed.TotalSeconds);
    }

    private async Task<BufferedCommandResult> Validate(int heapMegabytes, params string[] arguments) =>
        await Jthr.Command(_folder, ["validate", .. arguments])
            .WithEnvironmentVariables(environment =>
                environment.Set("DOTNET_GCHeapHardLimit", $"{(long)heapMegabytes << 20:X}")
            )
            .ExecuteBufferedAsync(TestContext.Current.CancellationToken);
}
