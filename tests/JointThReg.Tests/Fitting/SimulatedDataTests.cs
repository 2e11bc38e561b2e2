using JointThReg.Draws;

namespace JointThReg.Tests.Fitting;

public class SimulatedDataTests
{
    [Fact(Explicit = true)]
    public async Task Every_design_converges_with_default_options_and_covers_the_truth()
    {
        var covered = new List<bool>();
        foreach (var design in (string[])["paper-q1", "paper-q2", "swan", "three-markers"])
            for (var seed = 1; seed <= 3; seed++)
                covered.AddRange(await ConvergeAsync(design, seed));
        Fits.Show($"{covered.Count(hit => hit)} of {covered.Count} true values covered");
        Assert.InRange(covered.Average(hit => hit ? 1 : 0), 0.91, 0.99);
    }

    [Fact]
    public async Task The_papers_two_marker_design_converges_with_default_options_and_covers_the_truth() =>
        Assert.InRange((await ConvergeAsync("paper-q2", 1)).Average(hit => hit ? 1 : 0), 0.8, 1);

    /// <summary>On these cohorts a chain that starts on the wrong side stays near alpha[2] = 0.8 for a thousand draws.</summary>
    [Theory]
    [InlineData(2)]
    [InlineData(3)]
    public async Task No_chain_stays_in_the_mirror_image_of_a_barely_measured_effect(int seed)
    {
        var result = await Fits.SampleAsync(
            Fits.Simulate("swan", 1000, seed).Cohort,
            new() { Warmup = 100, Draws = 30 }
        );
        var column = result.Chains[0].Names.ToList().IndexOf("alpha[2]");
        Assert.All(result.Chains, chain =>
            Assert.InRange(chain.Rows.Average(row => row[column]), -0.4, -0.1)
        );
    }

    private static async Task<bool[]> ConvergeAsync(string design, int seed)
    {
        var simulated = Fits.Simulate(design, 1000, seed);
        var result = await Fits.SampleAsync(simulated.Cohort);
        var report = result.Report();
        bool[] covered =
        [
            .. Summaries
                .Of(result.Chains)
                .Zip(simulated.Truth.Flatten(), (summary, truth) =>
                    summary.Lower <= truth && truth <= summary.Upper
                ),
        ];
        Fits.Show(
            $"{design} {seed}: {result.Chains[0].Rows.Count} draws a chain, R-hat {report.MaxRhat:F4}, ESS {report.MinEssBulk:F0} and "
                + $"{report.MinEssTail:F0}, {report.Divergences} divergences, {covered.Count(hit => hit)} of {covered.Length} covered"
        );
        Assert.True(report.TargetsMet);
        Assert.True(report.DivergentShare < 0.001);
        return covered;
    }
}
