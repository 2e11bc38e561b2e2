using JointThReg.Workflows.Verify;

namespace JointThReg.Tests.Commands;

/// <summary>On the stored fit of the synthetic SWAN cohort.</summary>
public sealed class VerifyCommandTests : IDisposable
{
    private static readonly string _stored = Repo.File("examples", "swan", "synthetic-results");
    private static readonly Dictionary<string, string> _slope = Table
        .Read(Path.Combine(_stored, "summary.csv"))
        .Single(row => row["variable"] == "alpha[6]");

    private readonly TempFolder _folder = new();

    public void Dispose() => _folder.Dispose();

    [Theory]
    [InlineData(3.9, 0)]
    [InlineData(-4.1, 4)]
    public async Task An_earlier_fit_may_differ_by_four_combined_errors(double errors, int exitCode)
    {
        var earlier = Changed(errors * Math.Sqrt(2) * _slope.Number("mcse_mean"));
        foreach (var expected in (string[])[earlier, Path.Combine(earlier, "summary.csv")])
        {
            var run = await Jthr.RunAsync(_folder, "verify", _stored, expected);
            Assert.Equal(exitCode, run.ExitCode);
            Assert.Equal(
                exitCode == 4 ? ["alpha[6]"] : [],
                run.StandardOutput.Split('\n')
                    .Where(line => line.Contains("DIFFERS"))
                    .Select(line => line.Trim().Split(' ')[0])
            );
        }
    }

    [Theory]
    [InlineData(0.99, "", 0)]
    [InlineData(1.01, "", 4)]
    [InlineData(-1.99, "--sds 2", 0)]
    public async Task A_table_may_differ_by_some_SDs_and_its_precision(double sds, string flags, int exitCode)
    {
        var value = _slope.Number("mean") + sds * _slope.Number("sd") + Math.Sign(sds) * 0.01;
        _folder.Write(
            "table.csv",
            $"quantity,expected,precision\nalpha[6],{value},0.01\nmedian:average:,52.4,0.5\n"
        );
        var run = await Jthr.RunAsync(
            _folder,
            ["verify", _stored, "table.csv", .. flags.Split(' ', StringSplitOptions.RemoveEmptyEntries)]
        );
        Assert.Equal(exitCode, run.ExitCode);
    }

    [Fact]
    public async Task A_fit_that_did_not_converge_is_not_verified_even_against_itself()
    {
        await Jthr.ExpectAsync(SmallFit.NotConverged, _folder, SmallFit.Arguments(draws: 20));

        var run = await Jthr.RunAsync(_folder, "verify", "fit", "fit/summary.csv");

        Assert.Equal(3, run.ExitCode);
        Assert.Contains("NOT VERIFIED", run.StandardOutput);
        Assert.Contains("The fit of fit/summary.csv did not converge", run.StandardOutput);
    }

    [Fact]
    public void A_difference_of_medians_that_is_infinite_in_some_draws_has_no_mean()
    {
        var medians = _folder.Write(
            "m.csv",
            "term,level,mean,q2.5,q97.5,finite_share\nx,difference,2,1,3,0.24\ny,difference,2,1,3,1\n"
        );

        var read = Quantity.Read(Path.Combine(_stored, "summary.csv"), medians);

        Assert.Equal([double.NaN, 2], read.TakeLast(2).Select(quantity => quantity.Mean));
    }

    [Fact]
    public async Task The_synthetic_cohort_matches_the_papers_49_values_within_sampling_error()
    {
        var run = await Jthr.SucceedAsync(
            _folder,
            "verify",
            _stored,
            Repo.File("examples", "swan", "paper.csv"),
            "--sds",
            "4"
        );
        Assert.Contains("all 49 quantities agree", run.StandardOutput);
    }

    [Theory]
    [InlineData(1e-9, 2)]
    [InlineData(0.1, 4)]
    public async Task An_edited_fit_is_never_verified(double change, int exitCode) =>
        Assert.Equal(exitCode, (await Jthr.RunAsync(_folder, "verify", Changed(change), _stored)).ExitCode);

    [Theory]
    [InlineData(
        "quantity,expected,precision\nalpah[1],1,0\n",
        "row 2, column 'quantity': The fit has no 'alpah[1]'. Did you mean"
    )]
    [InlineData("quantity,expected,precision\nalpha[1],,0\n", "row 2, column 'expected'")]
    [InlineData("quantity,expected,precision\nalpha[1],1,-1\n", "row 2, column 'precision'")]
    [InlineData("quantity,expected,precision\n", "no usable row")]
    [InlineData("quantity,value\nalpha[1],1\n", "no column 'expected'")]
    [InlineData(
        "variable,label,mean,sd,mcse_mean,ess_bulk\nalpha[1],log y0: intercept,1,1,1,1\n",
        "different models"
    )]
    public async Task A_table_that_could_verify_nothing_is_refused(string table, string message)
    {
        var run = await Jthr.RunAsync(_folder, "verify", _stored, _folder.Write("table.csv", table));
        Assert.Equal(2, run.ExitCode);
        Assert.Contains(message, run.StandardError);
    }

    private string Changed(double change)
    {
        foreach (var file in Directory.GetFiles(_stored))
            _folder.Write(
                Path.GetFileName(file),
                File.ReadAllText(file).Replace(_slope["mean"], $"{_slope.Number("mean") + change}")
            );
        return _folder.Root;
    }
}
