using JointThReg.Analysis.Comparison;

namespace JointThReg.Tests.Analysis;

/// <summary>R's values come from Reference/loo_and_accuracy.R.</summary>
public class PsisTests
{
    [Theory]
    [InlineData(400)]
    [InlineData(60)]
    public void LooWaicAndTheirErrorsMatchR(int draws)
    {
        var matrix = Table.Read(Repo.Reference("loo_matrix.csv")).Take(draws).ToList();
        var expected = Table
            .Read(Repo.Reference("loo_expected.csv"))
            .FindAll(row => row.Number("draws") == draws);
        var scores = expected.ConvertAll(row =>
            SubjectScore.Of(new([.. matrix.Select(draw => draw.Number("V" + row["subject"]))], 0, 0))
        );

        Assert.Equal(5, scores.Count);
        foreach (var (row, score) in expected.Zip(scores))
        {
            Assert.Equal(row.Number("elpd_loo"), score.Loo, 1e-9);
            Assert.Equal(row.Number("p_loo"), score.LooParameters, 1e-9);
            Assert.Equal(row.Number("k"), score.ParetoK, 1e-9);
            Assert.Equal(row.Number("elpd_waic"), score.Waic, 1e-9);
            Assert.Equal(row.Number("p_waic"), score.WaicParameters, 1e-9);
        }
        var standing = new RankedFit(Named(scores), Named(Enumerable.Reverse(scores)));
        Assert.Equal(expected[0].Number("se"), standing.Loo.Se, 1e-9);
        Assert.Equal(expected[0].Number("se_diff"), standing.LooDifference.Se, 1e-9);
        Assert.Contains(standing.Warnings(), warning =>
            warning.Contains("Pareto k") && warning.Contains("s4")
        );
    }

    [Fact]
    public void AConstantLikelihoodIsItsOwnLooAndHasNoK()
    {
        var score = SubjectScore.Of(new([.. Enumerable.Repeat(-2.0, 200)], 0, 0));

        Assert.Equal(-2, score.Loo, 1e-12);
        Assert.Equal(double.NaN, score.ParetoK);
    }

    [Theory]
    [InlineData(1e-6, false)]
    [InlineData(1e-2, true)]
    public void AMonteCarloErrorNearTheStandardErrorOfADifferenceIsWarnedOf(double variance, bool warns)
    {
        var standings = RankedFit.Rank([Fit(0), Fit(-0.01)]);

        Assert.Equal(warns, standings[1].Warnings().Any(warning => warning.Contains("--effort")));

        FitScores Fit(double tilt) =>
            Named(
                Enumerable
                    .Range(0, 10)
                    .Select(i => new SubjectScore(-i + tilt * i, 0, 0, 0, 0) { Variance = variance })
            );
    }

    private static FitScores Named(IEnumerable<SubjectScore> scores) =>
        new(
            "fit",
            FitScores.Joint,
            400,
            scores.Index().ToDictionary(one => $"s{one.Index}", one => one.Item)
        );
}
