using JointThReg.Specification;
using JointThReg.Tests.Storage;
using static JointThReg.Tests.Support.SmallFit;

namespace JointThReg.Tests.Commands;

/// <summary>Serial correlation, the joint covariance and variance covariates, from the command line.</summary>
public sealed class DependenceTests : IDisposable
{
    private readonly TempFolder _folder = new();

    public void Dispose() => _folder.Dispose();

    [Fact]
    public async Task A_stored_fit_keeps_them_for_its_report_and_for_predictions_under_another_time_column()
    {
        await Jthr.ExpectAsync(
            NotConverged,
            _folder,
            Arguments("--robust --variance-covariate x=time --variance-covariate x=site")
        );
        var checks = File.ReadAllText(_folder["fit/checks.csv"]);
        _folder.Write("new.csv", File.ReadAllText(Format1.Data).Replace("id,time,", "id,age,"));
        _folder.Write("old.csv", File.ReadAllText(Format1.Data));
        foreach (var name in (string[])["new.csv", "old.csv"])
            File.WriteAllLines(_folder[name], File.ReadAllLines(_folder[name]).Take(9));

        var check = await Jthr.SucceedAsync(_folder, "check", "fit");
        var usual = await Jthr.SucceedAsync(
            _folder,
            "predict fit old.csv --landmark 46 --horizon 50".Split(' ')
        );
        var renamed = await Jthr.SucceedAsync(
            _folder,
            "predict fit new.csv --time age --landmark 46 --horizon 50".Split(' ')
        );

        var stored = ModelFile.Read(_folder["fit/model.toml"]);
        Assert.Equal(stored.Robust(), stored);
        Assert.Equal(["time", "site"], stored.Markers[0].VarianceCovariates.Select(spec => spec.Column));
        Assert.Subset(
            Table.Read(_folder["fit/summary.csv"]).Select(row => row["variable"]).ToHashSet(),
            new HashSet<string> { "serial_share[1]", "serial_range[1]", "tau[1,2]", "Rho[2,3]" }
        );
        Assert.Equal(checks, File.ReadAllText(_folder["fit/checks.csv"]));
        Assert.Contains("filtered out", check.StandardOutput.ReplaceLineEndings(" "));
        Assert.Equal(usual.StandardOutput, renamed.StandardOutput);
        var report = File.ReadAllText(_folder["fit/report.html"]);
        Assert.All(
            [
                "residuals were serially correlated",
                "jointly normal",
                "linear in time and site",
                "median gap between visits",
            ],
            text => Assert.Contains(text, report)
        );
    }

    [Theory]
    [InlineData("", "--robust --serial false", false, true, true)]
    [InlineData("", "--covariance separate --frailty false --robust", true, false, false)]
    [InlineData("model.robust = true", "--covariance separate", true, false, true)]
    [InlineData("model = { robust = true, serial = false }\nevent.frailty = false", "", false, true, false)]
    [InlineData("model.serial = false", "--robust", true, true, true)]
    public async Task What_is_stated_overrides_robust_and_a_flag_overrides_the_file(
        string file,
        string flags,
        bool serial,
        bool joint,
        bool frailty
    )
    {
        _folder.Write(
            "m.toml",
            $"data.origin = 42\nmarker = [{{ column = 'x', lod = 1.5, variance_covariates = ['time'] }}]\n{file}"
        );

        var run = await Jthr.SucceedAsync(
            _folder,
            ["validate", Format1.Data, .. $"--model m.toml {flags}".Trim().Split(' ')]
        );

        Assert.Equal(
            [serial, joint, frailty, true],
            ((string[])["serially correlated", "joint: all", "frailty: in", "log variance has time"]).Select(
                run.StandardOutput.Contains
            )
        );
    }

    [Theory]
    [InlineData("--variance-covariate x=one", "In the variance of 'x', 'one' is constant")]
    [InlineData(
        "--variance-covariate x=time --variance-covariate x=months",
        "'months' is collinear with 'time'"
    )]
    [InlineData("--variance-covariate x=gappy", "none of this covariate")]
    [InlineData("--variance-covariate x=bmii", "Did you mean 'bmi'?")]
    [InlineData("--variance-covariate y=bmi", "names no marker 'y'")]
    [InlineData("--serial --method tsme", "The method tsme fits an ordinary mixed model")]
    public Task Bad_input_is_refused(string flags, string message)
    {
        var rows = Table.Read(Format1.Data);
        File.WriteAllLines(
            _folder["d.csv"],
            File.ReadLines(Format1.Data)
                .Select(
                    (line, i) =>
                        i == 0
                            ? $"{line},one,months,gappy"
                            : $"{line},1,{12 * rows[i - 1].Number("time")},{(i == 2 ? "" : i % 7)}"
                )
        );
        return Jthr.RefuseAsync(_folder, Arguments(flags, data: "d.csv"), message);
    }
}
