using JointThReg.Draws;
using JointThReg.Simulation.Study;
using JointThReg.Specification;

namespace JointThReg.Tests.Simulation.Study;

public class PerformanceTests
{
    private static readonly TrueValue[] _truths = [new("alpha[2]", "", 1), new("Psi[1]", "", 1)];

    [Fact]
    public void Every_replicate_with_draws_counts_and_the_rest_are_named()
    {
        Replicate[] replicates =
        [
            With(1, 1.5, 0.5, 2.5),
            With(2, 0.5, -0.5, 1.5) with
            {
                Converged = false,
            },
            new(3, FitMethod.Joint, 0) { Error = "No subject had the event." },
            With(4, 3, 2, 5) with
            {
                RanAway = true,
            },
            With(5, 1, 0.5, 1.5),
        ];

        var results = MethodResults.Of(FitMethod.Joint, _truths, replicates);

        // Errors 0.5, -0.5, 2 and 0; lengths 2, 2, 3 and 1.
        var row = results.Variables[0];
        AssertIs(75, 100 * Math.Sqrt(0.75 * 0.25 / 4), row.Coverage);
        AssertIs(0.5, Math.Sqrt(3.5 / 3 / 4), row.Bias);
        AssertIs(2, Math.Sqrt(2.0 / 3 / 4), row.IntervalLength);
        AssertIs(Math.Sqrt(1.125), Math.Sqrt(11.0625 / 3 / 4) / (2 * Math.Sqrt(1.125)), row.Rmse);
        AssertIs(75, row.Coverage.Error, row.ExcludesZero);
        Assert.Equal(double.NaN, results.Variables[1].ExcludesZero.Value);
        Assert.Equal((4, 3, 1, 1), (results.WithDraws, results.Converged, results.Failed, results.RanAway));
        Assert.Equal(
            [
                "joint: 1 of 5 replicates failed, and are missing from its figures (3). The first: No subject had the event.",
                "joint: 1 of 5 replicates did not converge, and count as they are (2).",
                "joint: 1 of 5 replicates gave the runaway warning, and count as they are (4).",
            ],
            results.Warnings
        );
    }

    private static Replicate With(int number, double mean, double lower, double upper) =>
        new(number, FitMethod.Joint, 0)
        {
            Converged = true,
            Estimates =
            [
                .. _truths.Select(truth => new VariableSummary(
                    truth.Variable,
                    mean,
                    1,
                    lower,
                    mean,
                    upper,
                    0,
                    1,
                    400,
                    400
                )),
            ],
        };

    private static void AssertIs(double value, double error, Average average)
    {
        Assert.Equal(value, average.Value, 1e-12);
        Assert.Equal(error, average.Error, 1e-12);
    }
}
