using JointThReg.Numerics;
using JointThReg.Simulation;
using JointThReg.Specification;
using MathNet.Numerics.Statistics;

namespace JointThReg.Tests.Sampling;

/// <summary>
/// The subjects' true values, standardised by their posterior means and SDs, have mean 0 and SD 1. A cohort's
/// subjects share the error of its population parameters, so the standard errors here are taken between cohorts.
/// </summary>
public class SubjectCalibrationTests
{
    /// <summary>Calibration is exact only when the truth comes from the prior, as alpha and eta do here.</summary>
    [Theory]
    [InlineData(24)]
    [InlineData(200, Explicit = true)]
    public async Task Subjects_posteriors_are_calibrated_under_heavy_censoring_among_the_censored_too(
        int count
    )
    {
        const double Sd = 0.3;
        var random = new SeededRandom(1);
        // The markers' parameters stay fixed, as 200 subjects settle them well. A covariate near 60 would swamp the event.
        var text = File.ReadAllText(Repo.File("examples", "designs", "heavy-censoring.toml"))
            .Replace("mean = 60\nsd = 10", "mean = 0\nsd = 1");
        var cohorts = Enumerable
            .Range(1, count)
            .Select(seed =>
            {
                var design = DesignFile.Parse(text, "design") with { End = 1.5 };
                for (var k = 0; k < design.Truth.Alpha.Length; k++)
                    (design.Truth.Alpha[k], design.Truth.Eta[k]) = (
                        Sd * random.NextNormal(),
                        Sd * random.NextNormal()
                    );
                var priors = new PriorSpec(PriorSet.Paper) { AlphaSd = Sd, EtaSd = Sd };
                return Simulator.Run(design with { Spec = design.Spec with { Priors = priors } }, 200, seed);
            });

        Assert.All(await MeasureAsync(cohorts), AssertStandard);
    }

    /// <summary>
    /// At one fixed truth, y0 and the drift also carry the posterior's skew in alpha[1] and eta[1], so they need not be
    /// calibrated. This shows by how much.
    /// </summary>
    [Fact(Explicit = true)]
    public async Task Random_effects_are_calibrated_on_the_heavy_censoring_design()
    {
        var measured = await MeasureAsync(
            Enumerable.Range(1, 10).Select(seed => Fits.Simulate("heavy-censoring", 1000, seed))
        );
        Assert.All(
            measured.Where(score => score.Name.Split('.', ',') is [_, "intercept" or "slope", _]),
            AssertStandard
        );
    }

    private static void AssertStandard(Score score)
    {
        Assert.Equal(0, score.Mean.Value, 3.5 * score.Mean.Error);
        // A few percent go to the Monte Carlo error of short chains and to the markers' fixed truth.
        Assert.Equal(1, score.Square.Value, 0.06 + 3.5 * score.Square.Error);
    }

    private static async Task<Score[]> MeasureAsync(IEnumerable<SimulatedCohort> cohorts)
    {
        var values = new List<(string Name, int Cohort, double Value)>();
        var censored = new List<double>();
        foreach (var (c, simulated) in cohorts.Index())
        {
            var posterior = (
                await Fits.SampleAsync(
                    simulated.Cohort,
                    new()
                    {
                        Chains = 2,
                        Warmup = 100,
                        Draws = 200,
                    }
                )
            ).Subjects;
            var cureSd = Math.Sqrt(
                posterior
                    .EventShare.Where((_, i) => !simulated.Cohort.Subjects[i].HadEvent)
                    .Average(p => p * (1 - p))
            );
            foreach (var (i, truth) in simulated.Subjects.Index())
            {
                var group = simulated.Cohort.Subjects[i].HadEvent ? "event" : "censored";
                censored.Add(group == "event" ? 0 : 1);
                values.AddRange(
                    truth
                        .Flatten()
                        .Select(
                            (value, j) =>
                                (
                                    $"{posterior.Quantities[j]}, {group}",
                                    c,
                                    (value - posterior.Mean[i][j]) / posterior.Sd[i][j]
                                )
                        )
                );
                if (group == "event")
                    continue;
                values.Add(
                    (
                        "event ever comes",
                        c,
                        ((double.IsFinite(truth.EventTime) ? 1 : 0) - posterior.EventShare[i]) / cureSd
                    )
                );
                if (double.IsFinite(posterior.EventTimeMedian[i]))
                    values.Add(
                        (
                            "event before its imputed median",
                            c,
                            truth.EventTime < posterior.EventTimeMedian[i] ? 1 : -1
                        )
                    );
            }
        }

        Score[] scores =
        [
            .. values.GroupBy(
                v => v.Name,
                v => (v.Cohort, v.Value),
                (name, own) =>
                    new Score(name, Pool(own), Pool(own.Select(v => (v.Cohort, v.Value * v.Value))))
            ),
        ];
        Assert.InRange(censored.Mean(), 0.5, 0.8);
        Fits.Show($"{censored.Mean():P0} censored");
        foreach (var (name, mean, square) in scores)
            Fits.Show(
                $"{name}: mean {mean.Value:F3} ± {mean.Error:F3}, SD {Math.Sqrt(square.Value - mean.Value * mean.Value):F3}"
            );
        return scores;
    }

    private static (double Value, double Error) Pool(IEnumerable<(int Cohort, double Value)> values)
    {
        var mean = values.Average(v => v.Value);
        var cohorts = values.GroupBy(v => v.Cohort, (_, own) => own.Sum(v => v.Value - mean)).ToArray();
        return (mean, cohorts.StandardDeviation() * Math.Sqrt(cohorts.Length) / values.Count());
    }

    private sealed record Score(
        string Name,
        (double Value, double Error) Mean,
        (double Value, double Error) Square
    );
}
