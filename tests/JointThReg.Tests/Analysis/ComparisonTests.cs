using JointThReg.Analysis;
using JointThReg.Analysis.Comparison;
using JointThReg.Data;
using JointThReg.Files;
using JointThReg.Fitting;
using JointThReg.Likelihood.Marginal;
using JointThReg.Numerics;
using JointThReg.Specification;
using JointThReg.Storage;

namespace JointThReg.Tests.Analysis;

public class ComparisonTests
{
    private static readonly Cohort _cohort = RandomCohort.Extended(3, 2, 20);

    [Theory]
    [InlineData("log", 0.5)]
    [InlineData("log10", 0.5)]
    [InlineData("log1p", 0.3)]
    [InlineData("sqrt", 6)]
    public void AMarkersDensityIntegratesToOneInTheFilesUnits(string name, double mean)
    {
        var transform = Enum.Parse<MarkerTransform>(name, ignoreCase: true);
        var (cohort, truth, _, _) = Fits.Simulate("paper-q1", 30, 1);
        (truth.Beta[0][0], truth.Sigma[0][0], truth.Gamma[0], truth.Psi[0]) = (mean, 0.1, -5, 0.2);
        var spec = cohort.Spec with { Markers = [cohort.Spec.Markers[0] with { Transform = transform }] };
        var (model, random) = (new FittedModel(cohort with { Spec = spec }, [truth]), new SeededRandom(1));

        var total = MathNet.Numerics.Integrate.GaussLegendre(
            Density,
            transform.Undo(mean - 0.6),
            transform.Undo(mean + 0.6),
            20
        );

        Assert.Equal(1, total, 0.005);

        double Density(double value) =>
            Math.Exp(
                SubjectLikelihood
                    .Of(
                        model,
                        new(
                            "one",
                            0,
                            false,
                            [],
                            [new(0, [new(MeasurementKind.Observed, transform.Apply(value))])]
                        ),
                        2,
                        random
                    )
                    .Logs[0]
            );
    }

    [Fact]
    public void AnotherTransformOriginAndOrderOfMarkersAreTheSameData()
    {
        var markers = _cohort.Spec.Markers;
        var other = _cohort with
        {
            Spec = _cohort.Spec with
            {
                Data = new() { Origin = -0.1 },
                Markers = [markers[1] with { Transform = MarkerTransform.Log }, markers[0]],
            },
            Subjects =
            [
                .. _cohort.Subjects.Select(one =>
                    one with
                    {
                        Time = one.Time + 0.1,
                        Lower = one.Lower + 0.1,
                        Entry = one.Entry > 0 ? one.Entry + 0.1 : 0,
                        Visits =
                        [
                            .. one.Visits.Select(v => new Visit(
                                v.Time + 0.1,
                                [v.Markers[1] with { Value = Math.Log(v.Markers[1].Value) }, v.Markers[0]]
                            )
                            {
                                Covariates = v.Covariates,
                            }),
                        ],
                    }
                ),
            ],
        };

        Assert.Null(SameData.Require(("a", _cohort), ("b", other)));
    }

    [Fact]
    public void AnyOtherDifferenceInASubjectIsRefused()
    {
        var first = _cohort.Subjects[0];
        Subject[] changes =
        [
            first with
            {
                Id = "other",
            },
            first with
            {
                Time = first.Time + 1e-6,
            },
            first with
            {
                HadEvent = false,
            },
            first with
            {
                Lower = null,
            },
            first with
            {
                Entry = 1,
            },
            first with
            {
                Visits = first.Visits[1..],
            },
            first with
            {
                Covariates = [.. first.Covariates.Select(value => value + 1)],
            },
        ];

        Assert.All(changes, changed =>
            Assert.Throws<InputException>(() =>
                SameData.Require(
                    ("a", _cohort),
                    ("b", _cohort with { Subjects = [changed, .. _cohort.Subjects.Skip(1)] })
                )
            )
        );
    }

    [Fact]
    public void ACategoryOrAMeansCovariateMustMatchAndAnEntryAtOneOriginNeedNot()
    {
        var stored = FitFolder.Open(Repo.Reference(Path.Combine("format-3", "fit"))).ReadCohort();
        var first = stored.Subjects[0];
        var earlier = stored with
        {
            Spec = stored.Spec with { Data = stored.Spec.Data with { Origin = 41 } },
            Subjects =
            [
                .. stored.Subjects.Select(one =>
                    one with
                    {
                        Time = one.Time + 1,
                        Lower = one.Lower + 1,
                        Entry = one.Entry + 1,
                        Visits = [.. one.Visits.Select(visit => visit with { Time = visit.Time + 1 })],
                    }
                ),
            ],
        };

        Assert.Equal(0, first.Entry);
        Assert.Null(SameData.Require(("a", stored), ("b", earlier)));
        Assert.Contains("arm", Refusal(first with { Covariates = [1 - first.Covariates[0]] }));
        Assert.Contains(
            "dose",
            Refusal(
                first with
                {
                    Visits =
                    [
                        first.Visits[0] with
                        {
                            Covariates = [99, first.Visits[0].Covariates[1]],
                        },
                        .. first.Visits[1..],
                    ],
                }
            )
        );

        string Refusal(Subject changed) =>
            Assert
                .Throws<InputException>(() =>
                    SameData.Require(
                        ("a", stored),
                        ("b", stored with { Subjects = [changed, .. stored.Subjects.Skip(1)] })
                    )
                )
                .Message;
    }

    [Fact(Explicit = true)]
    public async Task WhereVariabilityMattersTheModelThatHasItIsPreferred()
    {
        var cohort = Fits.Simulate("paper-q1", 500, 1).Cohort;
        var without = new PredictorSpec
        {
            OmitFromStart = new("x1.variability"),
            OmitFromDrift = new("x1.variability"),
        };
        var (lacking, full) = (
            await FitAsync(cohort with { Spec = cohort.Spec with { Predictors = without } }),
            await FitAsync(cohort)
        );

        var standings = RankedFit.Rank([.. Score("without", lacking, new()), .. Score("with", full, new())]);

        foreach (var one in standings)
            Fits.Show(
                $"{one.Scores.Part} {one.Scores.Fit}: {one.Loo}, {one.LooDifference}, MC error {one.Error:F3}, high k {one.Scores.Unreliable.Count}"
            );
        Assert.Equal(["with", "without", "with", "without"], standings.Select(one => one.Scores.Fit));
        Assert.All([standings[1], standings[3]], one =>
            Assert.True(one.LooDifference.Value < -3 * one.LooDifference.Se)
        );

        // The stated Monte Carlo error against the actual one.
        var closer = RankedFit.Rank(Score("with", full, new(Seed: 2, Effort: 4)));
        foreach (var (usual, better) in standings.Where(one => one.Scores.Fit == "with").Zip(closer))
        {
            Fits.Show(
                $"{usual.Scores.Part}: {usual.Loo.Value - better.Loo.Value:F3} from the result with effort 4"
            );
            Assert.Equal(better.Loo.Value, usual.Loo.Value, 3 * usual.Error);
        }

        static IEnumerable<FitScores> Score(string name, FittedModel model, MonteCarlo sampling) =>
            FitScores.Of(name, model, sampling, TestContext.Current.CancellationToken);
    }

    [Fact]
    public async Task AnOutlyingSubjectScoresAsWithAFreshIntegralAtEveryDraw()
    {
        // Its event is very late, and its posterior moves far between draws.
        var model = await FitAsync(Fits.Simulate("paper-q1", 500, 1).Cohort);
        var subject = model.Cohort.Subjects.Single(one => one.Id == "S148");

        var score = SubjectScore.Of(SubjectLikelihood.Of(model, subject, 1, new(1)));

        Assert.Equal(FreshLoo(model, subject), score.Loo, 0.25);
    }

    [Theory(Explicit = true)]
    [InlineData("paper-q1", 500)]
    [InlineData("swan", 200)]
    [InlineData("heavy-censoring", 100)]
    public async Task ACohortScoresAsWithAFreshIntegralAtEveryDraw(string design, int size)
    {
        var model = await FitAsync(Fits.Simulate(design, size, 1).Cohort, draws: 200);
        var (sampling, cancellation) = (new MonteCarlo(Threads: 2), TestContext.Current.CancellationToken);

        var joint = RankedFit.Rank(FitScores.Of(design, model, sampling, cancellation))[0];

        var fresh = sampling.Map(model.Cohort.Subjects, one => FreshLoo(model, one), cancellation).Sum();
        Fits.Show($"{design}: {joint.Loo.Value - fresh:F2} from fresh integrals, stated {joint.Error:F2}");
        Assert.Equal(fresh, joint.Loo.Value, 3 * joint.Error);
    }

    private static double FreshLoo(FittedModel model, Subject subject)
    {
        var random = LatentPool.RandomFor(subject, 7);
        var pool = new LatentPool(model, subject, 512, random);
        var jacobian = SubjectLikelihood.LogJacobian(model.Cohort.Spec, subject);
        return SubjectScore
            .Of(new([.. model.Draws.Select(draw => pool.Afresh(draw, 1024, random).Log + jacobian)], 0, 0))
            .Loo;
    }

    internal static async Task<FittedModel> FitAsync(Cohort cohort, int draws = 1000)
    {
        var posterior = await Fits.SampleAsync(
            cohort,
            new()
            {
                Chains = 2,
                Threads = 1,
                Draws = 1000,
            }
        );
        return new(cohort, new PopulationDraws(new(cohort), posterior.Chains).Thin(draws));
    }
}
