using JointThReg.Tests.Storage;
using static JointThReg.Tests.Support.SmallFit;

namespace JointThReg.Tests.Commands;

public sealed class FrailtyAndLagTests : IDisposable
{
    private readonly TempFolder _folder = new();

    public void Dispose() => _folder.Dispose();

    [Fact]
    public async Task Both_reach_every_result_and_a_prediction()
    {
        var fit = await Jthr.ExpectAsync(NotConverged, _folder, Arguments("--frailty --lag 1"));
        var prediction = await Jthr.SucceedAsync(
            _folder,
            "predict",
            "fit",
            Format1.Data,
            "--landmark",
            "45",
            "--horizon",
            "50"
        );

        Assert.Contains("No visit later than 1 before the event or censoring", fit.StandardOutput);
        Assert.Equal(
            ["log y0: unmeasured frailty", "drift: unmeasured frailty"],
            Table
                .Read(_folder["fit/summary.csv"])
                .Select(row => row["label"])
                .Where(label => label.Contains("frailty"))
        );
        Assert.Contains("frailty_mean", Table.Read(_folder["fit/subjects.csv"])[0].Keys);
        Assert.Contains("a standard normal frailty", File.ReadAllText(_folder["fit/report.html"]));
        Assert.Equal(4 * 6, Table.Read(_folder["fit/effects.csv"]).Count);
        var used = Table.Read(Format1.Data).Count(row => row.Number("time") <= 44 && row["x"] != "");
        Assert.Contains($"from {used} visits", prediction.StandardError);

        await Jthr.ExpectAsync(
            NotConverged,
            _folder,
            $"fit {Format1.Data} --model fit/model.toml --chains 2 --warmup 60 --draws 40 --out again".Split(
                ' '
            )
        );
        Assert.Equal(FitResults.Draws(_folder["fit"], 1), FitResults.Draws(_folder["again"], 1));
    }

    [Theory]
    [InlineData("", true)]
    [InlineData("--omit x.slope", true)]
    [InlineData("--no-markers", true)]
    [InlineData("--frailty false", false)]
    public async Task A_model_files_frailty_stays_unless_the_flag_turns_it_off(string flags, bool stays)
    {
        _folder.Write(
            "m.toml",
            "data.origin = 42\nmarker = [{ column = 'x', lod = 1.5 }]\nevent.frailty = true"
        );

        var run = await Jthr.SucceedAsync(
            _folder,
            ["validate", Format1.Data, .. $"--model m.toml {flags}".Trim().Split(' ')]
        );

        Assert.Equal(stays, run.StandardOutput.Contains("frailty: in"));
    }

    [Theory]
    [InlineData("--priors paper", "A frailty needs the default priors")]
    [InlineData("--method tsme", "The method tsme has no frailty")]
    public Task A_frailty_is_refused_where_it_has_no_meaning(string flags, string message) =>
        Jthr.RefuseAsync(_folder, Arguments($"--frailty {flags}"), message);

    [Fact]
    public async Task A_covariate_may_have_its_name_only_in_a_model_without_one()
    {
        _folder.Write("d.csv", File.ReadAllText(Format1.Data).Replace("bmi", "frailty"));
        var validate = "validate d.csv --origin 42 --marker x:lod=1.5 --covariate frailty".Split(' ');

        await Jthr.SucceedAsync(_folder, validate);
        await Jthr.RefuseAsync(_folder, [.. validate, "--frailty"], "column 'frailty'");
    }
}
