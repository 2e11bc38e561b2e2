using System.Text.Json;
using JointThReg.Data;
using JointThReg.Draws;
using JointThReg.Files;
using JointThReg.Fitting;
using JointThReg.Likelihood;
using JointThReg.Numerics;
using JointThReg.Sampling;
using JointThReg.Specification;
using JointThReg.Storage;
using JointThReg.Tests.Support;

namespace JointThReg.Tests.Sampling;

/// <summary>The built-in chains are moved to where a mode would hold them.</summary>
public class ModeTests
{
    private static readonly Cohort _cohort = Fits.Simulate("paper-q1", 120, 1).Cohort;
    private static readonly SamplingOptions _options = new()
    {
        Chains = 3,
        TargetEss = 10,
        TargetRhat = 1.5,
        AdaptDelta = 0.8,
    };

    [Theory]
    [InlineData(250)]
    [InlineData(100)]
    public async Task A_chain_that_starts_where_the_posterior_has_no_weight_is_started_again(int escapesAt)
    {
        using var folder = new TempFolder();
        var options = _options with { Checkpoints = new(folder.Root, "test") };
        var engine = new AlteredEngine(
            (chain, attempt, draw, position) =>
                position[0] += (chain, attempt) == (2, 0) && draw < escapesAt ? 1 : 0
        );

        var fit = await FitAsync(_cohort, engine, options);

        var start = Assert.Single(fit.Convergence.FalseStarts);
        Assert.Equal((2, 250), (start.Chain, start.Draws));
        Assert.InRange(start.Deficit, 50, double.MaxValue);
        Assert.InRange(fit.Summaries[0].Rhat, 0.9, 1.05);
        Assert.Contains(fit.WarningTexts, text =>
            text.StartsWith("Chain 2 was trapped", StringComparison.Ordinal)
        );
        Assert.Equal(
            [start],
            JsonSerializer
                .Deserialize<Diagnostics>(Json.Text(Diagnostics.Of(fit.Convergence)), Json.Options)
                .FalseStarts
        );
        var resumed = await FitAsync(_cohort, engine, options);
        Assert.Equal([start], resumed.Convergence.FalseStarts);
        Assert.Equal(fit.Posterior.Chains[1].Rows, resumed.Posterior.Chains[1].Rows);
    }

    [Fact]
    public async Task A_chain_that_is_trapped_every_time_is_reported_and_drawing_stops()
    {
        var engine = new AlteredEngine((chain, _, _, position) => position[^1] += chain == 3 ? 1 : 0);

        var fit = await FitAsync(RandomCohort.Create(2, 0, 60), engine, new());

        Assert.Equal([3, 3, 3], fit.Convergence.FalseStarts.Select(start => start.Chain));
        Assert.Equal(1000, fit.Posterior.Chains[0].Rows.Count);
        Assert.True(fit.Convergence.Failed);
        Assert.Contains("The mode of chains 1, 2, 4 has the highest", fit.Warnings[1].Text);
    }

    /// <summary>With one covariate given twice, the likelihood is the same for every split of its coefficient.</summary>
    [Fact]
    public async Task Modes_that_both_have_weight_are_reported_and_drawing_stops()
    {
        var plain = RandomCohort.Create(1, 0, 200);
        Cohort twice = new(
            new(),
            [new("z", EventParts.Both, []), new("again", EventParts.Both, [])],
            [
                .. plain.Subjects.Select(one =>
                    one with
                    {
                        Covariates = [one.Covariates[0], one.Covariates[0]],
                    }
                ),
            ]
        );
        var engine = new AlteredEngine(
            (chain, _, _, position) =>
            {
                var (mean, split) = (0.5 * (position[1] + position[2]), chain % 2 == 0 ? 0.5 : -0.5);
                (position[1], position[2]) = (mean + split, mean - split);
            }
        );

        var fit = await FitAsync(twice, engine, new());

        Assert.Empty(fit.Convergence.FalseStarts);
        Assert.Equal(
            [
                [1, 3],
                [2, 4],
            ],
            Diagnostics.Of(fit.Convergence).Modes
        );
        Assert.Equal(1000, fit.Posterior.Chains[0].Rows.Count);
        Assert.True(fit.Convergence.Failed);
        Assert.Contains("separate modes", fit.Warnings[0].Text);
        Assert.DoesNotContain(fit.WarningTexts, text => text.Contains("--max-draws"));
        var heights = fit
            .Convergence.Modes.Groups.Select(group =>
                ModeHeight.Of(new(twice), group, new(), TestContext.Current.CancellationToken)
            )
            .ToList();
        Assert.InRange(heights[0].Mean - heights[1].Mean, -2, 2);
    }

    [Fact]
    public void Chains_that_only_drift_apart_are_not_called_modes()
    {
        var random = new SeededRandom(1);
        ChainDraws[] Chains(Func<int, double> value) =>
            [
                .. Enumerable
                    .Range(1, 2)
                    .Select(id => new ChainDraws(
                        id,
                        ["x"],
                        [.. Enumerable.Range(0, 400).Select(i => new[] { 10 * id + value(i) })],
                        []
                    )),
            ];

        Assert.NotNull(ChainGroups.Apart(Chains(i => i / 100.0)));
        Assert.Null(ChainGroups.Modes(Chains(i => i / 100.0)));
        Assert.NotNull(ChainGroups.Modes(Chains(_ => random.NextNormal())));
        Assert.Null(ChainGroups.Apart(Chains(_ => 5 * random.NextNormal())));
    }

    [Theory]
    [InlineData(1000, 20_000, true)]
    [InlineData(2000, 20_000, false)]
    [InlineData(2000, 1_000_000, true)]
    public void A_run_whose_limit_would_leave_it_far_short_stops_early(int length, int most, bool goesOn)
    {
        var random = new SeededRandom(1);
        ChainDraws[] chains =
        [
            .. Enumerable
                .Range(1, 4)
                .Select(id => new ChainDraws(
                    id,
                    ["x"],
                    [
                        .. Enumerable
                            .Range(0, length)
                            .Select(i => new[] { 3 * id + 10.0 * i / length + random.NextDouble() }),
                    ],
                    []
                )),
        ];

        Assert.Equal(
            goesOn,
            StoppingRule.NextLength(chains, new() { MaxDraws = most }, new Unobserved()) is not null
        );
    }

    private static Task<Fit> FitAsync(Cohort cohort, ISamplingEngine engine, SamplingOptions options) =>
        new Fitter(engine, options, new Unobserved()).RunAsync(
            cohort,
            FitMethod.Joint,
            TestContext.Current.CancellationToken
        );
}
