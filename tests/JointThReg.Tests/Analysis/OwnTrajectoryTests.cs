using JointThReg.Analysis.Prediction;
using JointThReg.Likelihood.Marginal;
using MathNet.Numerics.Statistics;

namespace JointThReg.Tests.Analysis;

public class OwnTrajectoryTests
{
    /// <summary>At the true parameters, a synthetic subject's true mean is one more draw from its posterior.</summary>
    [Theory]
    [InlineData("paper-q2")]
    [InlineData("rich-means")]
    public void The_band_holds_the_true_trajectory(string design)
    {
        var (cohort, truth, subjects, _) = Fits.Simulate(design, 300, 1);
        var model = new FittedModel(cohort, Enumerable.Repeat(truth, 20));
        var landmark = cohort.Subjects.Select(subject => subject.Time).Quantile(0.4);

        var scores = (
            from pair in cohort.Subjects.Zip(subjects)
            let known = Predictor.KnownAt(pair.First, landmark, lag: null)
            where pair.Second.EventTime > landmark && known.Visits.Length > 0
            let own = new OwnTrajectory(model, known, seed: 1)
            from q in Enumerable.Range(0, cohort.Spec.Markers.Count)
            from visit in new[] { known.Visits[0], known.Visits[^1] }
            let mean = truth.MeanAt(q, visit.Time, visit.Covariates, 0)
                + pair.Second.Effects[q].Select((effect, p) => effect * Math.Pow(visit.Time, p)).Sum()
            let band = own.At(q, visit.Time)
            select (
                Holds: band.Lower <= mean && mean <= band.Upper,
                Z: (mean - band.Mean) / (band.Upper - band.Lower) * 3.92
            )
        ).ToList();

        var (coverage, (centre, sd)) = (
            scores.Average(score => score.Holds ? 1.0 : 0),
            scores.Select(score => score.Z).MeanStandardDeviation()
        );
        Fits.Show(
            $"{scores.Count} values: coverage {coverage:P1}; errors in SDs have mean {centre:F2} and SD {sd:F2}"
        );
        Assert.InRange(coverage, 0.92, 0.98);
        Assert.InRange(centre, -0.15, 0.15);
        Assert.InRange(sd, 0.9, 1.1);
    }
}
