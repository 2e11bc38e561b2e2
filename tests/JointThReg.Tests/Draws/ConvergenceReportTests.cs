using JointThReg.Draws;

namespace JointThReg.Tests.Draws;

public class ConvergenceReportTests
{
    private static readonly VariableSummary _good = new("good", 0, 1, -2, 0, 2, 0.03, 1.001, 900, 800);

    [Theory]
    [InlineData(1.01, 400, 400, true, false, null)]
    [InlineData(1.0101, 400, 400, false, false, "R-hat is above 1.01 for x (1.011)")]
    [InlineData(1.05, 400, 400, false, false, "do not quite agree")]
    [InlineData(1.051, 400, 400, false, true, "the chains disagree")]
    [InlineData(1, 399.9, 400, false, false, "bulk effective sample size is below 400 for x (399)")]
    [InlineData(1, 100, 400, false, false, "less precise")]
    [InlineData(1, 99, 400, false, true, "Do not use")]
    [InlineData(1, 400, 50, false, false, "tail effective sample size is below 400 for x (50)")]
    [InlineData(double.NaN, 400, 400, false, true, "cannot be computed for x")]
    [InlineData(1, double.NaN, 400, false, true, "cannot be computed for x")]
    [InlineData(1, 400, double.NaN, false, true, "cannot be computed for x")]
    public void The_worst_variable_decides(
        double rhat,
        double bulk,
        double tail,
        bool met,
        bool failed,
        string? warning
    )
    {
        var x = _good with { Name = "x", Rhat = rhat, EssBulk = bulk, EssTail = tail };
        var report = ConvergenceReport.Of([Chain(1)], [_good, x, _good], 400, 1.01);

        Assert.Equal((met, failed), (report.TargetsMet, report.Failed));
        Assert.Equal(
            (Math.Max(rhat, 1.001), bulk, tail),
            (report.MaxRhat, report.MinEssBulk, report.MinEssTail)
        );
        Assert.Equal(rhat == 1 ? "good" : "x", report.MaxRhatVariable);
        Assert.Equal(("x", "x"), (report.MinEssBulkVariable, report.MinEssTailVariable));
        if (warning is null)
            Assert.Empty(report.Warnings);
        else
            Assert.Contains(warning, Assert.Single(report.Warnings));
    }

    [Fact]
    public void Lax_targets_do_not_hide_a_failure()
    {
        var report = ConvergenceReport.Of([Chain(1)], [_good with { Rhat = 1.1, EssBulk = 60 }], 50, 1.2);
        Assert.True(report.TargetsMet && report.Failed);
        Assert.Equal(2, report.Warnings.Count);
    }

    [Theory]
    [InlineData(10, false)]
    [InlineData(11, true)]
    public void Over_one_percent_of_divergences_fail_a_run_that_meets_its_targets(int divergent, bool failed)
    {
        var report = ConvergenceReport.Of([Chain(1), Chain(2, divergent)], [_good], 400, 1.01);
        Assert.Equal(
            (true, failed, divergent / 1000.0),
            (report.TargetsMet, report.Failed, report.DivergentShare)
        );
        Assert.Contains("--adapt-delta", Assert.Single(report.Warnings));
    }

    [Fact]
    public void Deep_trees_and_a_drifting_energy_only_warn()
    {
        var chain = Chain(7) with { MaxDepth = 4 };
        var drifting = chain with { Stats = [.. chain.Stats.Select((s, i) => s with { Energy = i })] };
        var report = ConvergenceReport.Of([Chain(1), drifting], [_good], 400, 1.01);

        Assert.False(report.Failed);
        Assert.Equal(100, report.TreeDepthHits);
        Assert.Collection(
            report.Warnings,
            depth => Assert.Contains("100 of 1,000 draws (10%) reached the maximum tree depth of 4", depth),
            energy => Assert.Contains("E-BFMI is below 0.3 in chain 7 (0.00):", energy)
        );
    }

    [Fact]
    public void Draws_without_sampler_columns_are_judged_on_the_rest() =>
        Assert.False(ConvergenceReport.Of([Chain(1) with { Stats = [] }], [_good], 400, 1.01).Failed);

    [Fact]
    public void Nothing_to_judge_is_no_pass()
    {
        var report = ConvergenceReport.Of([Chain(1)], [], 400, 1.01);
        Assert.Equal((false, true, 1), (report.TargetsMet, report.Failed, report.Warnings.Count));
    }

    private static ChainDraws Chain(int id, int divergent = 0) =>
        new(
            id,
            [],
            [],
            [
                .. TestSeries
                    .Of("mild", 500, id)
                    .Select((e, i) => new SamplerStats(0, 1, 1, i % 5, 7, i < divergent, e)),
            ]
        );
}
