using JointThReg.Analysis.Curves;
using JointThReg.Analysis.Sensitivity;
using JointThReg.Specification;

namespace JointThReg.Tests.Analysis.Sensitivity;

public class VerdictRuleTests
{
    /// <param name="intervals">One for each analysis: above, below, across or touching 0, or none; with ! if it did not converge.</param>
    [Theory]
    [InlineData("+ + +", "holds")]
    [InlineData("- - -", "holds")]
    [InlineData("+ + 0", "fragile")]
    [InlineData("0 0 -", "fragile")]
    [InlineData("+ - +", "fragile")]
    [InlineData("+ + t", "fragile")]
    [InlineData("0 0 0", "absent")]
    [InlineData("+ + +!", "undecided")]
    [InlineData("+! + +", "undecided")]
    [InlineData("+ + 0!", "undecided")]
    [InlineData("0 0 +!", "undecided")]
    [InlineData("+ + n", "undecided")]
    [InlineData("+! +!", "undecided")]
    [InlineData("+ 0 +!", "fragile")]
    public void A_verdict_follows_from_the_intervals_of_the_converged_analyses(
        string intervals,
        string verdict
    ) => Assert.Equal(verdict, Assert.Single(TermStability.Of(Analyses(intervals))).Verdict.Name());

    [Fact]
    public void A_reason_names_the_analyses_on_each_side() =>
        Assert.Equal(
            "The 95% interval is above 0 in a0, a4; it is below 0 in a2; it includes 0 in a1; no convergence in a3.",
            TermStability.Of(Analyses("+ 0 - +! +"))[0].Reason
        );

    [Fact]
    public void A_category_holds_only_if_one_and_the_same_level_does()
    {
        Assert.Equal(Stability.Fragile, Category("+0", "0+").Verdict);
        Assert.Equal(Stability.Holds, Category("0-", "+-").Verdict);
        Assert.Contains("For level1 - a, the 95% interval is below 0 in all 2", Category("0-", "+-").Reason);

        static TermStability Category(params string[] analyses) =>
            Assert.Single(
                TermStability.Of([
                    .. analyses.Select(levels => new Refit(levels)
                    {
                        Converged = true,
                        Effects =
                        [
                            .. levels.Select(
                                (side, j) => Time("site", side) with { Contrast = $"level{j} - a" }
                            ),
                        ],
                    }),
                ])
            );
    }

    [Fact]
    public void Neither_another_measure_nor_a_term_of_a_refit_alone_counts()
    {
        var analyses = Analyses("+ +");
        analyses[1] = analyses[1] with
        {
            Effects =
            [
                Time("x.curvature", '0'),
                Time("x", '0') with
                {
                    Measure = "risk_difference",
                },
                Time("x", '+'),
            ],
        };
        var finding = Assert.Single(TermStability.Of(analyses));
        Assert.Equal(("x", Stability.Holds), (finding.Term, finding.Verdict));
    }

    private static Refit[] Analyses(string intervals) =>
        [
            .. intervals
                .Split(' ')
                .Select(
                    (one, i) =>
                        new Refit($"a{i}") { Converged = one.Length == 1, Effects = [Time("x", one[0])] }
                ),
        ];

    private static Effect Time(string term, char side)
    {
        var (lower, upper) = side switch
        {
            '+' => (0.1, 2),
            '-' => (-2, -0.1),
            '0' => (-0.1, 2),
            't' => (0, 2),
            _ => (double.NaN, double.NaN),
        };
        return new(
            term,
            "high - low",
            "rmst_difference",
            5,
            new((lower + upper) / 2, lower, (lower + upper) / 2, upper)
        );
    }
}
