using JointThReg.Analysis.Comparison;
using JointThReg.Cli.Views;

namespace JointThReg.Tests.Analysis;

public class RankedFitTests
{
    [Fact]
    public void A_fit_that_did_not_converge_is_never_the_best()
    {
        var (stuck, sound) = (
            Scores("stuck", FitScores.Event, -1) with
            {
                Converged = false,
            },
            Scores("sound", FitScores.Event, -9)
        );

        Assert.Equal(["sound", "stuck"], RankedFit.Rank([stuck, sound]).Select(one => one.Scores.Fit));
        Assert.Matches("sound .* best.*\\s+stuck .* not converged", Shown(stuck, sound));
        Assert.DoesNotContain("best", Shown(stuck));
    }

    [Theory]
    [InlineData(-1, true)]
    [InlineData(-9, false)]
    public void The_table_says_how_to_read_parts_that_disagree(double eventOfSecond, bool disagree) =>
        Assert.Equal(
            disagree,
            Shown(
                    Scores("a", FitScores.Joint, -1),
                    Scores("b", FitScores.Joint, -2),
                    Scores("a", FitScores.Event, -5),
                    Scores("b", FitScores.Event, eventOfSecond)
                )
                .Contains("The two parts favour different fits")
        );

    private static FitScores Scores(string fit, string part, double loo) =>
        new(fit, part, 100, new Dictionary<string, SubjectScore> { ["1"] = new(loo, 0, 0, loo, 0) });

    private static string Shown(params FitScores[] scores)
    {
        using var output = new StringWriter();
        ComparisonView.Write(output, RankedFit.Rank(scores));
        return output.ToString();
    }
}
