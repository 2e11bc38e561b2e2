using JointThReg.Data;
using JointThReg.Sampling;

namespace JointThReg.Tests.Sampling;

public class SamplingRunTests
{
    private static readonly Cohort _cohort = RandomCohort.Create(2, 0, 60);

    [Fact]
    public async Task Sampling_goes_on_to_the_target_and_gives_the_draws_of_a_run_of_that_length()
    {
        var grown = await Fits.SampleAsync(_cohort, new() { TargetEss = 6000 });
        Assert.InRange(Math.Min(grown.Report().MinEssBulk, grown.Report().MinEssTail), 6000, 12_000);
        var length = grown.Chains[0].Rows.Count;
        Assert.True(length > 500);

        var direct = await Fits.SampleAsync(_cohort, new() { Draws = length });
        Assert.Equal(direct.Chains[3].Rows, grown.Chains[3].Rows);
    }

    [Fact]
    public async Task Draws_with_many_divergences_become_warm_up_for_a_run_with_smaller_steps()
    {
        var cohort = Fits.Simulate("paper-q2", 30, 1).Cohort;
        var options = new SamplingOptions { MaxDraws = 250 };
        var plain = await Fits.SampleAsync(cohort, options with { Draws = 250 });
        var engine = new AlteredEngine
        {
            LargestStep = 0.9 * plain.Chains.Max(chain => chain.Stats[0].StepSize),
        };
        var careful = await Fits.SampleAsync(cohort, options, engine);

        Assert.InRange(careful.Report().DivergentShare, 0, StoppingRule.TolerableDivergences);
        foreach (var (before, after) in plain.Chains.Zip(careful.Chains))
        {
            var restarts = (after.Warmup - before.Warmup) / 250;
            Assert.InRange(restarts, 1, 2);
            Assert.Equal(250, after.Rows.Count);
            Assert.All(after.Stats, stats =>
                Assert.Equal(before.Stats[0].StepSize / (1 << restarts), stats.StepSize, 1e-12)
            );
        }
        Assert.All(careful.Subjects.Store.GroupBy(draw => draw.Chain), own =>
            Assert.Distinct(own.Select(draw => draw.Draw))
        );
    }

    [Fact]
    public async Task Sampling_stops_at_the_most_draws_allowed()
    {
        var result = await Fits.SampleAsync(_cohort, new() { TargetEss = 1e6, MaxDraws = 730 });
        Assert.All(result.Chains, chain => Assert.Equal(730, chain.Rows.Count));
    }

    [Theory]
    [InlineData(1)]
    [InlineData(7)]
    [InlineData(8)]
    public void A_thinned_list_stays_evenly_spaced_and_within_its_capacity(int capacity)
    {
        var list = new ThinnedList<int>(capacity);
        for (var i = 0; i < 1000; i++)
        {
            list.Offer(() => i);
            Assert.InRange(list.Items.Count, Math.Min(i + 1, (capacity + 1) / 2), capacity);
            var stride = list.Items.Count > 1 ? list.Items[1] : i + 1;
            Assert.Equal(Enumerable.Range(0, i / stride + 1).Select(k => k * stride), list.Items);
        }
    }
}
