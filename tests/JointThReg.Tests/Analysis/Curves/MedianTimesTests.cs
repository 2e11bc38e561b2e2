using JointThReg.Analysis;
using JointThReg.Analysis.Curves;
using JointThReg.Data;
using JointThReg.Fitting;

namespace JointThReg.Tests.Analysis.Curves;

public class MedianTimesTests
{
    // From R: S <- function(t, y, z) pnorm((y + z * t) / sqrt(t)) - exp(-2 * y * z) * pnorm((z * t - y) / sqrt(t))
    // and uniroot(function(t) S(t, 2, z) - 0.5, c(1e-3, 1e3), tol = 1e-12), for z = -1 and 0.1; then S(3, 2, -1).
    private const double Falling = 1.608678082592;
    private const double Rising = 16.937465187464;
    private const double FallingAtThree = 0.175592043795;

    private static readonly Cohort _treated = Synthetic.Cohort(
        [],
        [Synthetic.Numeric("treated")],
        [
            [0],
            [1],
        ],
        origin: 40
    );

    [Fact]
    public void The_papers_coefficients_give_its_median_ages()
    {
        // Tables S4 and 3 of Yu et al.; three subjects give BMI the mean and SD of the paper's profiles.
        var bmi = ((double[])[-1, 0, 1]).Select(sds => (double[])[27.85 + 7.2 * sds]);
        var cohort = Synthetic.Cohort(["fsh", "amh"], [Synthetic.Numeric("bmi")], bmi, origin: 42);
        var draw = Synthetic.Draw(
            cohort,
            [3.54, -0.23, 0.19, -0.03, 0.09, 0.27, 0.09, 0.0033],
            [-3.59, 0.87, -0.96, -0.03, -0.2, -0.4, -0.19, -0.001]
        );
        double[] published =
        [
            52.4,
            52.4,
            52.8,
            52.1,
            52.6,
            52.1,
            52.2,
            52.5,
            51.5,
            53.3,
            52.2,
            52.6,
            52.3,
            52.5,
        ];

        var medians = Measure
            .MedianTime(cohort)
            .Of(new CohortProfiles(cohort).Standard(), Synthetic.Draws(draw));

        var ours = medians.Skip(1).SelectMany(term => term.Levels).ToList();
        Assert.Equal(published.Length, ours.Count);
        Assert.All(published.Zip(ours), pair => Assert.Equal(pair.First, pair.Second.Posterior.Mean, 0.2));
    }

    [Fact]
    public void Levels_have_the_origin_and_their_difference_has_not()
    {
        var (_, levels, differences) = Treated(1.1);

        Assert.Equal(40 + Falling, levels[0].Posterior.Mean, 1e-8);
        Assert.Equal(40 + Rising, levels[1].Posterior.Mean, 1e-8);
        Assert.Equal(Rising - Falling, differences[0].Posterior.Mean, 1e-8);
    }

    [Fact]
    public void Infinite_medians_leave_no_mean_and_too_many_leave_no_difference()
    {
        // A drift of +1 from 2 leaves 98% without the event.
        var (_, levels, differences) = Treated(1.1, 2, 1.1, 0, 0);

        Assert.Equal(1, levels[0].FiniteShare);
        Assert.Equal(0.8, levels[1].FiniteShare);
        Assert.Equal(double.NaN, levels[1].Posterior.Mean);
        Assert.Equal(40 + Falling, levels[1].Posterior.Lower, 1e-8);
        Assert.Equal(40 + Rising, levels[1].Posterior.Median, 1e-8);
        Assert.Equal(double.PositiveInfinity, levels[1].Posterior.Upper);
        Assert.Equal(0.8, differences[0].FiniteShare);
        Assert.Equal(Estimate.Of([]), differences[0].Posterior);
    }

    [Theory]
    [InlineData(5, Rising - Falling)]
    [InlineData(6, double.NaN)]
    public void A_difference_needs_both_medians_finite_in_95_draws_of_100(int infinite, double expected)
    {
        var (_, _, differences) = Treated([.. Enumerable.Range(0, 100).Select(d => d < infinite ? 2 : 1.1)]);

        Assert.Equal(expected, differences[0].Posterior.Mean, 1e-8);
        Assert.Equal((100 - infinite) / 100.0, differences[0].FiniteShare);
    }

    [Theory]
    [InlineData(0.1, false)]
    [InlineData(1.1, true)]
    [InlineData(2, true)]
    public void A_median_after_the_last_time_is_marked_and_so_is_its_difference(double effect, bool isBeyond)
    {
        // Follow-up ends 10 after the origin.
        var (_, levels, differences) = Treated(effect);

        Assert.Equal(
            [false, isBeyond, isBeyond],
            levels.Concat(differences).Select(one => one.IsBeyondFollowUp)
        );
    }

    [Fact]
    public void A_median_that_is_never_finite_has_no_difference()
    {
        var (_, levels, differences) = Treated(2, 2);

        Assert.Equal(double.PositiveInfinity, levels[1].Posterior.Lower);
        Assert.Equal((0, double.NaN), (differences[0].FiniteShare, differences[0].Posterior.Lower));
    }

    [Fact]
    public void Another_measure_is_one_function()
    {
        var risk = new Measure(hit => 1 - Math.Exp(hit.LogSurvival(Rising)));

        var (_, levels, differences) = risk.Of(new CohortProfiles(_treated).Standard(), Draws(1.1))[1];

        Assert.Equal(0.5, levels[1].Posterior.Mean, 1e-10);
        Assert.InRange(levels[0].Posterior.Mean, 0.6, 1);
        Assert.Equal(0.5 - levels[0].Posterior.Mean, differences[0].Posterior.Mean, 1e-10);
    }

    [Fact]
    public void Curves_are_on_the_users_clock_and_the_populations_is_the_mean_of_its_subjects()
    {
        var curves = SurvivalCurves.Of(
            _treated,
            new CohortProfiles(_treated).Standard(),
            Draws(1.1),
            [40, 43, 40 + Rising]
        );

        Assert.Equal(["average", "treated", "treated", "population"], curves.Select(curve => curve.Term));
        Assert.All(curves, curve => Assert.Equal(1, curve.Survival[0].Lower));
        Assert.Equal(FallingAtThree, curves[1].Survival[1].Mean, 1e-10);
        Assert.Equal(0.5, curves[2].Survival[2].Mean, 1e-10);
        Assert.Equal(
            (curves[1].Survival[1].Mean + curves[2].Survival[1].Mean) / 2,
            curves[3].Survival[1].Mean,
            1e-10
        );
    }

    [Fact]
    public void The_grid_has_round_steps_from_the_origin_to_the_end_of_follow_up()
    {
        var grid = TimeGrid.Of(_treated);

        Assert.Equal([40, 40.1, 40.2, 40.3], grid[..4]);
        Assert.Equal(50, grid[^1]);
    }

    private static TermEstimates Treated(params double[] effects) =>
        Measure.MedianTime(_treated).Of(new CohortProfiles(_treated).Standard(), Draws(effects))[1];

    private static PopulationDraws Draws(params double[] effects) =>
        Synthetic.Draws([
            .. effects.Select(effect => Synthetic.Draw(_treated, [Math.Log(2), 0], [-1, effect])),
        ]);
}
