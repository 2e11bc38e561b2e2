using System.Text.Json.Nodes;
using System.Xml.Linq;
using JointThReg.Tests.Storage;

namespace JointThReg.Tests.Commands;

public sealed class PredictCommandTests : IDisposable
{
    private const string Header = "id,time,x,bmi,site\n";
    private const string Ann = "ann,43,2.1,25,b\nann,44,<1.5,25,b\nann,45,1.9,25,b\n";

    private readonly TempFolder _folder = new();

    public PredictCommandTests() => Format1.CopyTo(_folder);

    public void Dispose() => _folder.Dispose();

    [Fact]
    public async Task APredictionIgnoresLaterVisitsOutcomesOtherSubjectsAndThreads()
    {
        _folder.Write("alone.csv", Header + Ann);
        var others = "ann,45.5,90,25,b\nzoe,43,3,31,a\nzoe,44,3.5,31,a\nnew,46,2,22,a\n";
        _folder.Write(
            "more.csv",
            Header.Replace("\n", ",event_time,event\n") + (others + Ann).Replace("\n", ",44,what\n")
        );

        var alone = await Jthr.SucceedAsync(
            _folder,
            "predict",
            "fit",
            "alone.csv",
            "--landmark",
            "45",
            "--horizon",
            "48,46",
            "--threads",
            "1"
        );
        var more = await Jthr.SucceedAsync(
            _folder,
            "predict",
            "fit",
            "more.csv",
            "--landmark",
            "45",
            "--horizon",
            "46,48",
            "--out",
            "out.csv"
        );

        Assert.StartsWith("id,landmark,horizon,survival,q2.5,q97.5,median_time,", alone.StandardOutput);
        Assert.StartsWith(alone.StandardOutput, File.ReadAllText(_folder["out.csv"]));
        Assert.Contains("2 later visits ignored", more.StandardError);
        Assert.Matches("No visit by the landmark.*1 subject: .new.", more.StandardError);
        var rows = Table.Read(_folder["out.csv"]);
        Assert.Equal(["3", "3", "0", "0", "2", "2"], rows.Select(row => row["visits"]));
        Assert.All(rows, row =>
        {
            Assert.InRange(row.Number("survival"), row.Number("q2.5"), row.Number("q97.5"));
            Assert.InRange(row.Number("median_time"), row.Number("time_q2.5"), row.Number("time_q97.5"));
            Assert.Equal(row.Number("survival") > 0.5, row.Number("median_time") > row.Number("horizon"));
        });
    }

    [Fact]
    public async Task CurvesStartAtTheLastVisitAndIdsStayTextInPlots()
    {
        const string Id = "../<b>&x";
        _folder.Write("new.csv", Header + Ann.Replace("ann", Id));

        var result = await Jthr.SucceedAsync(
            _folder,
            "predict",
            "fit",
            "new.csv",
            "--landmark",
            "last",
            "--format",
            "json",
            "--plots",
            "plots"
        );

        var curve = JsonNode.Parse(result.StandardOutput)["predictions"].AsArray();
        Assert.Equal((45, 1), ((double)curve[0]["horizon"], (double)curve[0]["survival"]));
        Assert.All(curve.Zip(curve.Skip(1)), step =>
            Assert.True((double)step.Second["survival"] < (double)step.First["survival"])
        );
        var entry = Assert.Single(Table.Read(_folder["plots/index.csv"]));
        Assert.Equal((Id, "subject-1.svg"), (entry["id"], entry["file"]));
        Assert.Contains(Id, XDocument.Load(_folder["plots/subject-1.svg"]).Root.Value);
    }

    [Fact]
    public async Task AFitWithEntryIntervalsAndARichMeanCodesANewSubjectAsItsOwn()
    {
        var lines = File.ReadAllLines(Format1.Data);
        var rows = lines
            .Skip(1)
            .Select(line =>
                $"{line},42.5,{double.Parse(line.Split(',')[5]) - (line.EndsWith('1') ? 0.1 : 0):F2}"
            )
            .ToList();
        _folder.Write("rich.csv", string.Join('\n', [lines[0] + ",entry,lower", .. rows]));
        var own = rows.Select(row => row.Split(','))
            .GroupBy(cells => cells[0])
            .First(visits => visits.First()[4] == "b");
        _folder.Write(
            "one.csv",
            Header + string.Join('\n', own.Select(cells => string.Join(',', cells[..5])))
        );
        const string Model =
            "--origin 42 --entry entry --event-time-lower lower --marker x:spline=2 --marker-interaction x=site --covariate bmi --omit x.slope";
        await Jthr.ExpectAsync(
            SmallFit.NotConverged,
            _folder,
            [
                "fit",
                "rich.csv",
                .. Model.Split(' '),
                "--chains",
                "1",
                "--warmup",
                "60",
                "--draws",
                "60",
                "--out",
                "rich",
            ]
        );

        var all = await Jthr.SucceedAsync(
            _folder,
            "predict",
            "rich",
            "rich.csv",
            "--landmark",
            "45",
            "--horizon",
            "48"
        );
        var one = await Jthr.SucceedAsync(
            _folder,
            "predict",
            "rich",
            "one.csv",
            "--landmark",
            "45",
            "--horizon",
            "48"
        );

        var row = one.StandardOutput.Split('\n')[1];
        Assert.StartsWith(own.Key + ",45,48,", row);
        Assert.Contains(row, all.StandardOutput);
    }

    [Theory]
    [InlineData("ann,43,2,25,c\n", "--landmark 45", "The fit has no level 'c'")]
    [InlineData("ann,43,2,high,a\n", "--landmark 45", "'high' is not a number")]
    [InlineData(Ann, "--landmark 5", "at or after the origin, 42")]
    [InlineData(Ann, "--landmark 45 --horizon 44", "not after the landmark")]
    [InlineData(Ann, "--landmark 45 --out new.csv", "The file exists")]
    [InlineData(Ann, "--landmark 45 --out fit/p.csv", "holds a fit")]
    public async Task BadInputIsRefused(string rows, string flags, string message)
    {
        _folder.Write("new.csv", Header + rows);

        var result = await Jthr.RunAsync(_folder, ["predict", "fit", "new.csv", .. flags.Split(' ')]);

        Assert.Equal((2, ""), (result.ExitCode, result.StandardOutput));
        Assert.Contains(message, result.StandardError);
    }

    [Fact]
    public async Task AMissingColumnsRemedyNamesNoFlagThatPredictLacks()
    {
        _folder.Write("new.csv", "id,time,x,site\nann,43,2.1,b\n");

        var result = await Jthr.RunAsync(_folder, "predict", "fit", "new.csv", "--landmark", "45");

        Assert.Equal(2, result.ExitCode);
        Assert.Matches("no column .bmi.", result.StandardError);
        Assert.Contains("The fit uses it", result.StandardError);
        Assert.DoesNotContain("--covariate", result.StandardError);
    }

    [Theory]
    [InlineData("--no-event", "needs an event", 0)]
    [InlineData("--method=tsme", "two-stage fit", 2)]
    public async Task OtherKindsOfFitAreRefusedWhereTheyMakeNoSense(
        string flag,
        string message,
        int compareCode
    )
    {
        await Jthr.ExpectAsync(
            SmallFit.NotConverged,
            _folder,
            "fit",
            Format1.Data,
            "--marker",
            "x",
            "--origin",
            "42",
            flag,
            "--chains",
            "1",
            "--warmup",
            "50",
            "--draws",
            "50",
            "--out",
            "other"
        );

        var predicted = await Jthr.RunAsync(_folder, "predict", "other", Format1.Data, "--landmark", "45");
        var compared = await Jthr.RunAsync(_folder, "compare", "other");

        Assert.Equal((2, compareCode), (predicted.ExitCode, compared.ExitCode));
        Assert.Contains(message, predicted.StandardError);
        Assert.DoesNotContain("given the markers", compared.StandardOutput);
    }
}
