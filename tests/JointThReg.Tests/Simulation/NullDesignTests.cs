using JointThReg.Data;
using JointThReg.Files;
using JointThReg.Model.Parameters;
using JointThReg.Simulation;
using JointThReg.Simulation.Study;
using JointThReg.Specification;
using MathNet.Numerics.Statistics;

namespace JointThReg.Tests.Simulation;

/// <summary>The designs that break the paper's assumptions, against the formulas of docs/simulation.md, which are written out here.</summary>
public class NullDesignTests
{
    private const int Size = 4000;

    /// <summary>Four standard errors of the mean of that many standard normals.</summary>
    private static readonly double _error = 4 / Math.Sqrt(Size);

    public static TheoryData<string> Names => [.. Designs.NullEffects, "signal"];

    [Theory]
    [MemberData(nameof(Names))]
    public void A_design_follows_its_formulas(string name)
    {
        var simulated = Simulator.Run(Designs.Load(name), Size, 1);

        Assert.Equal(600, Designs.Load(name).Size);
        Assert.Equal(
            new ModelSpec { Markers = name == "linked" ? [new("x"), new("z")] : [new("x")] },
            simulated.Cohort.Spec
        );
        var (latents, residuals) = (new List<double[]>(), new List<double[]>());
        foreach (var (truth, subject) in simulated.Subjects.Zip(simulated.Cohort.Subjects))
        {
            var (level, slope, sd) = (
                truth.Effects[0][0],
                truth.Effects[0][1] / 0.1,
                Math.Sqrt(truth.Variances[0])
            );
            var spread =
                (Math.Log(sd / (name == "linked" ? 1.25 : 0.5)) - (name == "spread" ? 0.45 * level : 0))
                / 0.3;
            double[] own = name switch
            {
                "bend" => [truth.Effects[0][2] / 0.03],
                "frailty" => truth.Frailty,
                "linked" =>
                [
                    (truth.Effects[1][0] - 0.7 * level) / Math.Sqrt(0.51),
                    truth.Effects[1][1] / 0.1,
                    Math.Log(Math.Sqrt(truth.Variances[1]) / 0.4) / 0.3,
                ],
                _ => [],
            };
            latents.Add([level, slope, spread, .. own]);
            var gain = name switch
            {
                "bend" => -0.25 * own[0],
                "frailty" => 0.6 * own[0],
                "linked" => -0.25 * level,
                "signal" => 0.2 * spread,
                _ => 0,
            };
            Assert.Equal(1.7 - 0.25 * level + gain, Math.Log(truth.Start), 1e-9);
            Assert.Equal(-0.55 - 0.12 * slope, truth.Drift, 1e-9);

            // Only subjects who are seen at 2, which says nothing of their residuals.
            if (subject.Visits is [var first, var second, var third, ..])
                residuals.Add([
                    Residual(first),
                    Innovation(first, second),
                    Innovation(second, third),
                    Innovation(subject.Visits[^2], subject.Visits[^1]),
                    .. name == "linked"
                        ?
                        [
                            (
                                second.Markers[1].Value
                                - truth.Effects[1][0]
                                - truth.Effects[1][1] * second.Time
                            ) / Math.Sqrt(truth.Variances[1]),
                        ]
                        : Array.Empty<double>(),
                ]);

            double Residual(Visit visit)
            {
                var t = visit.Time;
                var departure = name switch
                {
                    "bend" => (0.06 + 0.03 * own[0]) * t * t,
                    "turn" => 2 / (1 + Math.Exp((truth.EventTime - t) / 0.8)),
                    _ => 0,
                };
                return (visit.Markers[0].Value - level - (0.1 + 0.1 * slope) * t - departure) / sd;
            }

            double Innovation(Visit before, Visit visit)
            {
                var kept = name == "wander" ? Math.Pow(0.7, visit.Time - before.Time) : 0;
                return (Residual(visit) - kept * Residual(before)) / Math.Sqrt(1 - kept * kept);
            }
        }
        AssertIndependentStandard(latents, _error);
        // The last visit is the third for a few subjects.
        AssertIndependentStandard(residuals, _error + 0.04);
    }

    [Theory]
    [InlineData("clean")]
    [InlineData("turn")]
    public void Visits_are_yearly_and_stop_at_censoring_and_but_for_turn_at_the_event(string name)
    {
        var subjects = Simulator.Run(Designs.Load(name), Size, 2).Cohort.Subjects;

        Assert.All(subjects, subject => Assert.Equal(0, subject.Visits[0].Time));
        var shifts = subjects.SelectMany(s => s.Visits.Select((visit, j) => visit.Time - j).Skip(1)).ToList();
        Assert.Equal(-0.2, shifts.Min(), 0.001);
        Assert.Equal(0.2, shifts.Max(), 0.001);
        Assert.Equal(10, subjects.Max(subject => subject.Visits.Length));
        Assert.Equal(name == "turn", subjects.Any(s => s.Visits[^1].Time > s.Time));
        var censored = subjects.Where(subject => !subject.HadEvent).ToList();
        Assert.All(censored, s => Assert.InRange(s.Time, Math.Max(8, s.Visits[^1].Time), 20));
    }

    [Theory]
    [InlineData("wander", "serial_range[1]", 2.8037)]
    [InlineData("spread", "Rho[1,3]", 0.8321)]
    [InlineData("linked", "Rho[1,4]", 0.7)]
    [InlineData("bend", "alpha[4]", -0.25)]
    public void A_study_scores_the_model_that_made_the_data(string name, string variable, double value)
    {
        var design = Designs.Load(name);

        var fitted = new ModelShape(Simulator.Run(design.WithTrueSpec(), 5, 1).Cohort);

        var truths = TrueValue.Of(design.Truth);
        Assert.Equal(value, truths.Single(truth => truth.Variable == variable).Value, 1e-4);
        Assert.Subset(
            fitted.Variables.Select(v => (v.Name, v.Label)).ToHashSet(),
            truths.Select(t => (t.Variable, t.Label)).ToHashSet()
        );
        Assert.All(truths, truth => Assert.True(double.IsFinite(truth.Value)));
    }

    [Fact]
    public void The_true_model_of_turn_has_its_lag()
    {
        var subjects = Simulator.Run(Designs.Load("turn").WithTrueSpec(), 200, 1).Cohort.Subjects;

        Assert.InRange(subjects.SelectMany(s => s.Visits, (s, visit) => s.Time - visit.Time).Min(), 2, 2.05);
    }

    [Fact]
    public void Variance_covariates_scale_residuals_that_correlate_over_the_markers_own_visits()
    {
        var design = Edited(
            "wander",
            "serial_share = 1",
            "serial_share = 0.6\ntau_time = 0.2\nmissing = 0.3",
            "[[marker_covariate]]\ncolumn = 'v'\ndistribution = 'normal'\nmean = 1\nsd = 1\nper_visit = true\ntau = [-0.5]"
        );

        var simulated = Simulator.Run(design.WithTrueSpec(), Size, 1);

        var pairs = new List<double[]>();
        foreach (var (truth, subject) in simulated.Subjects.Zip(simulated.Cohort.Subjects))
            if (subject.Visits is [var first, _, ..])
            {
                var kept = 0.6 * Math.Pow(0.7, subject.Visits[1].Time - first.Time);
                pairs.Add([
                    Residual(first),
                    (Residual(subject.Visits[1]) - kept * Residual(first)) / Math.Sqrt(1 - kept * kept),
                ]);

                double Residual(Visit v) =>
                    (v.Markers[0].Value - truth.Effects[0][0] - (0.1 + truth.Effects[0][1]) * v.Time)
                    / Math.Sqrt(truth.Variances[0] * Math.Exp(0.2 * v.Time - 0.5 * v.Covariates[0]));
            }
        AssertIndependentStandard(pairs, _error);
        Assert.Equal([-0.5, 0.2], design.Truth.Tau[0]);
        Assert.Empty(Simulator.Run(design, 5, 1).Cohort.MeanCovariates);
    }

    [Theory]
    [InlineData("wander", "serial_share = 1", "", "'serial_share' in [[marker]] number 1 is missing")]
    [InlineData("wander", "serial_share = 1", "serial_share = 1.1", "a number from 0 to 1")]
    [InlineData("wander", "jitter = 0.2", "jitter = 0.6", "half of 'interval'")]
    [InlineData("turn", "step_width = 0.8", "", "'step_width' in [[marker]] number 1 is missing")]
    [InlineData("linked", "\"z.intercept\"", "\"z.intercep\"", "Did you mean 'z.intercept'?")]
    [InlineData("linked", "\"z.intercept\"", "\"x.slope\"", "in the marker's 'Omega'")]
    [InlineData("linked", ", \"z.intercept\"", "", "is not a pair")]
    [InlineData("linked", "Omega = [0]", "Omega = [0.8]", "not positive definite")]
    [InlineData(
        "linked",
        "independent = true",
        "independent = true\nalpha = [1]",
        "'alpha' is not a known key"
    )]
    public void A_bad_design_is_refused(string name, string old, string replacement, string message) =>
        Assert.Contains(message, Assert.Throws<InputException>(() => Edited(name, old, replacement)).Message);

    private static Design Edited(string name, string old, string replacement, string more = "") =>
        DesignFile.Parse($"{Designs.Load(name).Text.Replace(old, replacement)}\n{more}\n", "design.toml");

    private static void AssertIndependentStandard(List<double[]> rows, double error)
    {
        for (var j = 0; j < rows[0].Length; j++)
        {
            Assert.Equal(0, rows.Average(row => row[j]), error);
            Assert.Equal(1, rows.Select(row => row[j]).StandardDeviation(), error);
            for (var k = 0; k < j; k++)
                Assert.Equal(0, rows.Average(row => row[j] * row[k]), error);
        }
    }
}
