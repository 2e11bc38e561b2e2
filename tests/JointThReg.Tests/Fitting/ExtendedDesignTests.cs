using JointThReg.Analysis.Curves;
using JointThReg.Data;
using JointThReg.Draws;
using JointThReg.Fitting;
using JointThReg.Model.Event;
using JointThReg.Model.Markers;
using JointThReg.Model.Parameters;
using JointThReg.Numerics;
using JointThReg.Simulation;
using JointThReg.Simulation.Study;
using JointThReg.Specification;
using JointThReg.Storage;
using MathNet.Numerics.Distributions;

namespace JointThReg.Tests.Fitting;

/// <summary>Delayed entry, intervals, richer means and chosen predictors, from the simulator to the posterior.</summary>
public class ExtendedDesignTests
{
    public static TheoryData<string> Designs => ["delayed-entry", "interval-censoring", "rich-means"];

    [Theory]
    [MemberData(nameof(Designs))]
    public async Task A_written_cohort_is_fitted_to_its_truth_and_passes_its_checks(string design)
    {
        using var folder = new TempFolder();
        await Jthr.SucceedAsync(
            folder,
            "simulate",
            "--design",
            Repo.File("examples", "designs", design + ".toml"),
            "--size",
            "250",
            "--out",
            "cohort"
        );
        await Jthr.SucceedAsync(
            folder,
            "fit cohort/data.csv --chains 2 --warmup 150 --target-ess 100 --target-rhat 1.05 --out fit".Split(
                ' '
            )
        );

        var (simulated, read) = (
            Fits.Simulate(design, 250, 1).Cohort,
            FitFolder.Open(folder["fit"]).ReadCohort()
        );
        Assert.Equal(simulated.Spec, read.Spec);
        Assert.Equal(simulated.Subjects.Select(Extras), read.Subjects.Select(Extras));
        var (truth, summary) = (
            Table.Read(folder["cohort/truth.csv"]),
            Table.Read(folder["fit/summary.csv"])
        );
        Assert.Equal(truth.Select(row => row["variable"]), summary.Select(row => row["variable"]));
        Assert.All(truth.Zip(summary), pair =>
            Assert.InRange(
                (pair.Second.Number("mean") - pair.First.Number("value")) / pair.Second.Number("sd"),
                -3.5,
                3.5
            )
        );
        Assert.Contains("No predictive check is flagged", File.ReadAllText(folder["fit/report.html"]));

        static object[] Extras(Subject subject) =>
            [
                subject.Entry,
                subject.Lower,
                subject.Time,
                subject.Visits.Select(visit => visit.Covariates).ToArray(),
            ];
    }

    /// <summary>The simulator shares no code with the curve, and here everyone is followed to the end.</summary>
    [Fact]
    public void With_a_correlation_term_the_population_curve_is_the_share_of_simulated_subjects_who_are_event_free()
    {
        var design = File.ReadAllText(Repo.File("examples", "designs", "rich-means.toml"))
            .Replace("a = [4]\nb = [3]\neta = [0.2]", "a = [0.7]\nb = [2]\nalpha = [0.5]\neta = [-0.2]");
        var simulated = Simulator.Run(
            DesignFile.Parse(design.Replace("planned = 10", "planned = 1"), "skewed"),
            40_000,
            1
        );
        var (truth, times) = (simulated.Truth, new double[] { 4, 7, 10, 15 });
        var draws = new PopulationDraws(
            truth.Shape,
            [new(1, [.. truth.Shape.Variables.Select(v => v.Name)], [truth.Flatten()], [])]
        );

        var curve = new PopulationCurve(simulated.Cohort, draws, times).At(truth, new(times));
        Assert.All(times.Zip(curve), point =>
            Assert.Equal(
                simulated.Subjects.Average(s => s.EventTime > point.First ? 1 : 0),
                point.Second,
                0.008
            )
        );
    }

    [Theory]
    [InlineData(5.3, 12)]
    [InlineData(0.4, 0.6)]
    [InlineData(1, 1)]
    public void The_rule_for_a_correlation_term_has_the_Beta_distributions_moments(double a, double b)
    {
        var nodes = CorrelationTerm.Nodes(a, b, 4);
        double[] expected = [1, 0, 1, new Beta(a, b).Skewness];
        Assert.All(expected.Index(), moment =>
            Assert.Equal(
                moment.Item,
                nodes.Sum(node => node.Weight * Math.Pow(node.Term, moment.Index)),
                1e-10
            )
        );
    }

    [Fact]
    public void Kaplan_Meier_counts_a_subject_from_entry()
    {
        // At the four times 2, 3, 3 and 1 are at risk.
        (double Entry, double Time, bool Event)[] rows =
        [
            (0, 2, true),
            (1, 5, true),
            (2, 4, false),
            (3, 6, true),
            (4, 5, false),
            (7, 7, false),
        ];
        var estimate = KaplanMeier.Of([
            .. rows.Select(row => new Subject("", row.Time, row.Event, [], []) { Entry = row.Entry }),
        ]);
        Assert.Equal([2, 4, 5, 6], estimate.Times);
        Assert.Equal([0.5, 0.5, 1.0 / 3, 0], estimate.Survival, (x, y) => Math.Abs(x - y) < 1e-12);
    }

    [Fact]
    public void The_entry_check_passes_the_designs_sharpness_and_warns_of_a_far_greater_one()
    {
        var simulated = Fits.Simulate("delayed-entry", 400, 1);
        Assert.InRange(ErrorAt(1), 0, 1e-4);
        Assert.InRange(ErrorAt(60), 0.1, 100);

        double ErrorAt(double sharpening)
        {
            var random = new SeededRandom(1);
            return EntryCheck.Error(
                simulated.Cohort with
                {
                    Subjects = [.. simulated.Cohort.Subjects.Select(s => s with { Entry = 9 })],
                },
                [
                    .. Enumerable
                        .Range(0, 10)
                        .Select(_ =>
                        {
                            var draw = new Population(simulated.Truth.Shape, simulated.Truth.Flatten());
                            Array.Clear(draw.Eta, 1, 3);
                            draw.Alpha[0] += Math.Log(sharpening) + 0.03 * random.NextNormal();
                            draw.Eta[0] *= sharpening;
                            return draw;
                        }),
                ]
            );
        }
    }

    /// <summary>The cohorts of the documented study of delayed entry, fitted as if everyone were at risk from the origin.</summary>
    [Fact(Explicit = true)]
    public async Task Ignoring_the_entry_biases_the_median_time()
    {
        var design = JointThReg.Simulation.Designs.Load(
            Repo.File("examples", "designs", "delayed-entry.toml")
        );
        var plan = new StudyPlan(
            design,
            design.Size,
            100,
            [],
            StudyPlan.DefaultSampling with
            {
                Chains = 2,
                MaxDraws = 1000,
            }
        );
        var (replicates, medians) = (new List<Replicate>(), new List<double>());
        for (var r = 1; r <= plan.Replicates; r++)
        {
            var cohort = Simulator.Run(design, plan.Size, plan.SeedOf(r)).Cohort;
            var result = await Fits.SampleAsync(
                cohort with
                {
                    Subjects = [.. cohort.Subjects.Select(s => s with { Entry = 0 })],
                },
                plan.Sampling with
                {
                    Seed = plan.SeedOf(r),
                }
            );
            replicates.Add(new(r, FitMethod.Joint, 0) { Estimates = Summaries.Of(result.Chains) });
            medians.Add(
                new PopulationDraws(design.Truth.Shape, result.Chains)
                    .Thin(200)
                    .Select(Median)
                    .Order()
                    .ElementAt(100)
            );
        }

        var figures = MethodResults.Of(FitMethod.Joint, TrueValue.Of(design.Truth), replicates).Variables;
        foreach (var row in figures)
            Fits.Show($"{row.Variable}: coverage {row.Coverage.Value}%, bias {row.Bias.Value:F3}");
        Fits.Show(
            $"Mean coverage {figures.Average(row => row.Coverage.Value):F1}%; median time {medians.Average():F2}, truly {Median(design.Truth):F2}"
        );
        Assert.InRange(medians.Average() / Median(design.Truth), 1.1, 3);

        static double Median(Population draw) => new FirstHit(Math.Exp(draw.Alpha[0]), draw.Eta[0]).Median();
    }
}
