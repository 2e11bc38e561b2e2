using JointThReg.Data;
using JointThReg.Fitting.TwoStage;
using JointThReg.Model.Parameters;
using JointThReg.Specification;
using MathNet.Numerics.Distributions;

namespace JointThReg.Tests.Fitting.TwoStage;

public class MixedFitTests
{
    [Theory]
    [InlineData(1)]
    [InlineData(2)]
    [InlineData(3)]
    public void Without_a_limit_the_fit_and_the_predictors_are_those_of_nlme(int random)
    {
        var spec = ModelFile.Read(Repo.File("examples", "pbc", "data.toml"));
        spec = spec with { Markers = [spec.Markers[0] with { Degree = 2, Random = random }] };
        var cohort = CohortReader.Read(Repo.File("examples", "pbc", "data.csv"), null, spec).Cohort;
        var nlme = Table
            .Read(Repo.Reference("mixed_model.csv"))
            .Where(row => row.Number("random") == random)
            .ToDictionary(row => row["quantity"], row => row.Number("value"));

        var fit = MixedFit.Of(new StandardCohort(cohort), 0, TestContext.Current.CancellationToken);
        Assert.Equal(nlme["log_likelihood"], fit.LogLikelihood, 1e-4);
        Assert.Equal(1, fit.Variance / nlme["variance"], 1e-4);
        Assert.All(fit.Beta.Index(), beta =>
            Assert.Equal(1, beta.Item / nlme[$"beta{beta.Index + 1}"], 1e-3)
        );
        Assert.All(fit.Sigma.Index(), sd =>
            Assert.Equal(1, sd.Item / nlme[random == 1 ? "sigma" : $"sigma{sd.Index + 1}"], 1e-3)
        );
        if (random > 1)
            Assert.Equal(nlme["omega"], fit.Omega[0, 1], 1e-3);

        var stage = MixedStage.Run(cohort, TestContext.Current.CancellationToken);
        var terms = cohort
            .Subjects.Zip(stage.Terms)
            .SelectMany(pair =>
                pair.Second.Select((value, k) => (Key: $"term:{pair.First.Id}:{k + 1}", value))
            );
        var shown = terms.Where(term => nlme.ContainsKey(term.Key)).ToList();
        Assert.Equal(32 * (random + 1), shown.Count);

        // With three effects one subject's two residuals agree to six places, and the log variances' SD hangs on the seventh.
        shown.RemoveAll(term => term.Key.EndsWith(":4", StringComparison.Ordinal));
        Assert.All(shown, term => Assert.Equal(nlme[term.Key], term.value, 2e-3));
        Assert.StartsWith("27 of 312 subjects have fewer than two", stage.Warnings[0].Text);
    }

    [Fact]
    public void With_limits_on_both_sides_the_fit_is_the_peak_of_the_likelihood_summed_on_a_grid()
    {
        var cohort = Fits.Simulate("paper-q1", 40, 3).Cohort;
        cohort = cohort with
        {
            Subjects = [.. cohort.Subjects.Select(s => s with { Visits = [.. s.Visits.Select(Capped)] })],
        };
        var fit = MixedFit.Of(new StandardCohort(cohort), 0, TestContext.Current.CancellationToken);
        double[] peak = [.. fit.Beta, .. fit.Sigma, fit.Omega[0, 1], Math.Sqrt(fit.Variance)];

        var literal = cohort.Subjects.Select(subject => Literal(subject, peak)).ToList();
        Assert.Equal(literal.Sum(own => own.Log), fit.LogLikelihood, 2e-3);
        foreach (var (own, found) in literal.Zip(fit.Subjects))
            Assert.All(own.Means.Zip([.. found.Effects, .. found.Residuals]), pair =>
                Assert.Equal(pair.First, pair.Second, 3e-3)
            );

        // Along each parameter, the parabola through three points peaks within a hundredth of a standard error.
        for (var k = 0; k < peak.Length; k++)
        {
            var (below, at, above) = (Moved(k, -1), literal.Sum(own => own.Log), Moved(k, 1));
            Assert.InRange((above - below) / 2 / Math.Sqrt(2 * at - above - below), -0.01, 0.01);
        }

        double Moved(int k, int side) =>
            cohort.Subjects.Sum(subject =>
                Literal(subject, [.. peak.Select((x, j) => j == k ? x * (1 + 0.002 * side) : x)]).Log
            );

        static Visit Capped(Visit visit) =>
            visit.Markers[0].Value > 6.5
                ? visit with
                {
                    Markers = [new(MeasurementKind.AboveLimit, 6.5)],
                }
                : visit;
    }

    /// <summary>The log likelihood, and the conditional means of both effects and of each residual.</summary>
    private static (double Log, double[] Means) Literal(Subject subject, double[] p)
    {
        const double Step = 0.12;
        var (total, sums, sd) = (0.0, new double[2 + subject.Visits.Length], p[6]);
        for (var u = -5.4; u < 5.5; u += Step)
        for (var v = -5.4; v < 5.5; v += Step)
        {
            List<double> values = [p[3] * u, p[4] * (p[5] * u + Math.Sqrt(1 - p[5] * p[5]) * v)];
            var weight = Normal.PDF(0, 1, u) * Normal.PDF(0, 1, v) * Step * Step;
            foreach (var (t, markers) in subject.Visits)
            {
                var gap =
                    (markers[0].Value - (p[0] + values[0] + (p[1] + values[1]) * t + p[2] * t * t)) / sd;
                var side = markers[0].Kind == MeasurementKind.AboveLimit ? 1 : -1;
                var chance = markers[0].IsCensored
                    ? Normal.CDF(0, 1, -side * gap)
                    : Normal.PDF(0, 1, gap) / sd;
                weight *= chance;
                values.Add(sd * (markers[0].IsCensored ? side * Normal.PDF(0, 1, gap) / chance : gap));
            }
            total += weight;
            for (var j = 0; j < sums.Length && weight > 0; j++)
                sums[j] += weight * values[j];
        }
        return (Math.Log(total), [.. sums.Select(sum => sum / total)]);
    }
}
