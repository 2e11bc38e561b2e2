using JointThReg.Data;
using JointThReg.Simulation;
using MathNet.Numerics.Statistics;

namespace JointThReg.Tests.Simulation;

public class SimulatorTests
{
    private static readonly string _path = Repo.File("examples", "designs", "three-markers.toml");

    /// <summary>The example with no limit, a third random effect, and its levels listed out of order.</summary>
    private static readonly SimulatedCohort _large = Simulator.Run(
        Edited(
            ("lod = -1", ""),
            ("sigma = [0.6, 0.1]\nOmega = [0.3]", "sigma = [0.6, 0.1, 0.01]\nOmega = [0.3, -0.5, 0.1]"),
            ("[-0.15, 0.1, -0.05]", "[-0.15, 0.1, 0.07, -0.05]"),
            ("[0.4, -0.4, -0.05]", "[0.4, -0.4, 0.03, -0.05]"),
            ("\"high\", \"low\"", "\"low\", \"high\""),
            ("[0.4, 0.3, 0.3]", "[0.5, 0.4, 0.1]")
        ),
        10_000,
        1
    );

    [Fact]
    public void Random_effects_and_variances_have_their_true_distributions()
    {
        double[] Effect(int q, int p) => [.. _large.Subjects.Select(s => s.Effects[q][p])];
        Assert.Equal(0.01, Effect(0, 2).StandardDeviation(), 0.0003);
        Assert.Equal(0.25, Effect(1, 1).StandardDeviation(), 0.007);
        Assert.Equal(0.3, Correlation.Pearson(Effect(0, 0), Effect(0, 1)), 0.035);
        Assert.Equal(-0.5, Correlation.Pearson(Effect(0, 0), Effect(0, 2)), 0.035);
        Assert.Equal(0.1, Correlation.Pearson(Effect(0, 1), Effect(0, 2)), 0.035);
        Assert.Equal(0, Correlation.Pearson(Effect(0, 0), Effect(1, 0)), 0.035);

        var (mean, sd) = _large.Subjects.Select(s => Math.Log(s.Variances[2])).MeanStandardDeviation();
        Assert.Equal(-1.5, mean, 0.025);
        Assert.Equal(0.7, sd, 0.02);
    }

    [Fact]
    public void The_cosines_behind_the_correlations_are_Beta_distributed()
    {
        // The third cosine is the partial correlation of markers 2 and 3 given marker 1.
        Check(d => d[0], 5.3, 12);
        Check(d => d[1], 8, 5);
        Check(d => (d[2] - d[0] * d[1]) / Math.Sqrt((1 - d[0] * d[0]) * (1 - d[1] * d[1])), 6, 6);

        static void Check(Func<double[], double> cosine, double a, double b)
        {
            var (mean, sd) = _large
                .Subjects.Select(s => (cosine(s.Correlations) + 1) / 2)
                .MeanStandardDeviation();
            Assert.Equal(a / (a + b), mean, 0.005);
            Assert.Equal(Math.Sqrt(a * b / (a + b + 1)) / (a + b), sd, 0.004);
        }
    }

    [Fact]
    public void Residuals_have_each_subjects_own_variances_and_correlations()
    {
        var rows = _large
            .Cohort.Subjects.Zip(_large.Subjects)
            .SelectMany(pair => pair.First.Visits.Select(visit => (Truth: pair.Second, Visit: visit)))
            .Where(row => !row.Visit.Markers.Any(marker => marker.IsMissing))
            .Select(row => (row.Truth.Correlations, Z: Standardised(row.Truth, row.Visit)))
            .ToList();
        foreach (var (m, (k, l)) in _large.Truth.Shape.Pairs.Index())
        {
            var (intercept, slope) = MathNet.Numerics.Fit.Line(
                [.. rows.Select(row => row.Correlations[m])],
                [.. rows.Select(row => row.Z[k] * row.Z[l])]
            );
            Assert.Equal(0, intercept, 0.03);
            Assert.Equal(1, slope, 0.06);
        }
        for (var q = 0; q < 3; q++)
            Assert.Equal(1, rows.Average(row => row.Z[q] * row.Z[q]), 0.02);

        static double[] Standardised(SubjectTruth truth, Visit visit) =>
            [
                .. visit.Markers.Select(
                    (x, q) =>
                        (x.Value - At(_large.Truth.Beta[q], visit.Time) - At(truth.Effects[q], visit.Time))
                        / Math.Sqrt(truth.Variances[q])
                ),
            ];

        static double At(double[] coefficients, double t) =>
            coefficients.Select((c, k) => c * Math.Pow(t, k)).Sum();
    }

    [Fact]
    public void Y0_and_the_drift_are_the_regressions_on_standardised_values()
    {
        Assert.Equal(["control", "high", "low"], _large.Cohort.Covariates[0].Levels);
        foreach (var (subject, s) in _large.Cohort.Subjects.Zip(_large.Subjects).Take(50))
        {
            var (b, v, high, low) = (s.Effects, s.Variances, subject.Covariates[0], subject.Covariates[1]);
            var x1 = -0.15 * b[0][0] / 0.6 + 0.1 * b[0][1] / 0.1 + 0.07 * b[0][2] / 0.01;
            var x2 = 0.1 * b[1][0] / 0.9 + 0.2 * b[1][1] / 0.25 + 0.1 * (Math.Log(v[1]) - 0.3) / 0.9;
            var x3 = 0.1 * b[2][0] / 0.5 - 0.08 * (Math.Log(v[2]) + 1.5) / 0.7;
            x1 -= 0.05 * (Math.Log(v[0]) + 0.95) / 0.6;
            Assert.Equal(3 + x1 + x2 + x3 + 0.15 * low + 0.05 * high, Math.Log(s.Start), 1e-12);
            Assert.True(subject.HadEvent ? subject.Time == s.EventTime : subject.Time < s.EventTime);
        }
        Assert.Equal(-2 + 0.1 * 0.4 - 0.1 * 0.1, _large.Subjects.Average(s => s.Drift), 0.025);
    }

    [Fact]
    public void Levels_and_missing_values_come_at_their_rates()
    {
        var visits = _large.Cohort.Subjects.SelectMany(s => s.Visits).ToList();
        foreach (var (q, rate) in ((double[])[0.05, 0, 0.15]).Index())
            Assert.Equal(rate, visits.Average(visit => visit.Markers[q].IsMissing ? 1 : 0), 0.004);
        Assert.Equal(0.1, _large.Cohort.Subjects.Average(s => s.Covariates[0]), 0.012);
        Assert.Equal(0.4, _large.Cohort.Subjects.Average(s => s.Covariates[1]), 0.02);
    }

    [Fact]
    public void Visits_can_stop_with_the_follow_up()
    {
        var design = Edited(("[visits]", "[visits]\nafter_event = false"));
        Assert.Contains(_large.Cohort.Subjects, s => s.Visits[^1].Time > s.Time);
        Assert.DoesNotContain(Simulator.Run(design, 300, 1).Cohort.Subjects, s =>
            s.Visits.Any(v => v.Time > s.Time)
        );
    }

    [Fact]
    public void The_seed_alone_decides_a_subjects_values()
    {
        var design = Designs.Load(_path);
        double[] Values(int size, long seed) => Simulator.Run(design, size, seed).Subjects[20].Flatten();
        Assert.Equal(Values(30, 5), Values(200, 5));
        Assert.Empty(Values(30, 5).Intersect(Values(30, 6)));
    }

    internal static Design Edited(params (string Old, string New)[] edits)
    {
        var text = File.ReadAllText(_path);
        foreach (var (old, replacement) in edits)
        {
            Assert.Contains(old, text);
            text = text.Replace(old, replacement, StringComparison.Ordinal);
        }
        return DesignFile.Parse(text, "design.toml");
    }
}
