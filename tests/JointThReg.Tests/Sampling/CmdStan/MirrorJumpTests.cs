using JointThReg.Draws;
using JointThReg.Numerics;
using JointThReg.Sampling.CmdStan;
using JointThReg.Simulation;

namespace JointThReg.Tests.Sampling.CmdStan;

public class MirrorJumpTests
{
    /// <summary>The slopes are far too small for the marker to show them, and they decide the event's time.</summary>
    private const string HiddenSlopes = """
        size = 100
        [[marker]]
        column = "x"
        beta = [0, 0]
        sigma = [1, 0.001]
        Omega = [0]
        gamma = 0
        Psi = 0.5
        alpha = [0, 0.6, 0]
        eta = [0, 1, 0]
        [event]
        alpha = 3
        eta = -3
        [visits]
        scheme = "random"
        count = [4, 6]
        range = [-5, 5]
        [censoring]
        distribution = "exponential"
        mean = 115
        """;

    [Fact]
    public void Jumps_give_each_of_two_parted_modes_its_share()
    {
        var (jump, random, position) = (new MirrorJump(new TwoModes(5)), new SeededRandom(1), new[] { 5.0 });

        var low = Enumerable
            .Range(0, 10_000)
            .Count(_ =>
            {
                position[0] = 5 * Math.Sign(position[0]) + random.NextNormal();
                jump.Try(position, random);
                return position[0] < 0;
            });

        Assert.InRange(low, 1850, 2150);
    }

    [Fact]
    public void No_process_is_spent_on_a_jump_that_crosses_no_valley()
    {
        var (jump, random) = (new MirrorJump(new TwoModes(1)), new SeededRandom(1));

        Assert.DoesNotContain(Enumerable.Range(0, 1000), _ => jump.Try([random.NextNormal()], random));
    }

    [Theory]
    [Trait("Needs", "Stan")]
    [InlineData(500, 0.25)]
    [InlineData(5000, 0.07, Explicit = true)]
    public async Task Every_Stan_chain_gives_both_signs_of_a_hidden_effect_as_the_built_in_sampler_does(
        int draws,
        double tolerance
    )
    {
        using var temp = new TempFolder();
        using var engine = new CmdStanEngine(RealStan.Install, RealStan.Cache, temp["work"]);
        temp.Write("design.toml", HiddenSlopes);
        var cohort = Simulator.Run(Designs.Load(temp["design.toml"]), 100, 1).Cohort;

        var ours = await Fits.SampleAsync(cohort, new() { Chains = 2, Draws = 4 * draws });
        var stans = await Fits.SampleAsync(cohort, new() { Chains = 2, Draws = draws }, engine);

        var expected = ours.Chains.Average(Positive);
        Fits.Show(
            $"Share above 0: built-in {expected:F3}; Stan's chains {string.Join(", ", stans.Chains.Select(Positive))}"
        );
        Assert.InRange(expected, 0.3, 0.74);
        Assert.All(stans.Chains, chain => Assert.Equal(draws, chain.Rows.Count));
        Assert.All(stans.Chains, chain => Assert.Equal(expected, Positive(chain), tolerance));

        static double Positive(ChainDraws chain)
        {
            var column = chain.Names.ToList().IndexOf("alpha[3]");
            return chain.Rows.Average(row => row[column] > 0 ? 1 : 0);
        }
    }

    /// <summary>0.8 N(mean, 1) + 0.2 N(−mean, 1).</summary>
    private sealed class TwoModes(double mean) : ILogDensity
    {
        public int Dimension => 1;

        public int DenseDimension => 1;

        public IReadOnlyList<Mirror> Mirrors => [Mirror.Negating(0)];

        public double Evaluate(double[] position, double[] gradient) =>
            Math.Log(0.8 * Math.Exp(mean * position[0]) + 0.2 * Math.Exp(-mean * position[0]))
            - 0.5 * position[0] * position[0];
    }
}
