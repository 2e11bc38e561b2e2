using JointThReg.Analysis.Comparison;
using JointThReg.Analysis.Prediction;
using JointThReg.Data;
using JointThReg.Likelihood;
using JointThReg.Likelihood.Coordinates;
using JointThReg.Likelihood.Marginal;
using JointThReg.Model.Event;
using JointThReg.Model.Parameters;
using JointThReg.Numerics;

namespace JointThReg.Tests.Analysis;

/// <summary>
/// The integrals over a subject's latent values, against <see cref="BruteForce"/>. The random models have limits, missing values,
/// entry, intervals, splines, covariates in the means, terms left out and correlations put in; the robust
/// ones have serial correlation, the joint covariance and variance covariates too.
/// </summary>
public class IntegrationTests
{
    private const int Simulated = 30_000;
    private const string Frail = "frail";
    private const string Robust = "robust";

    [Theory]
    [InlineData(3, 0)]
    [InlineData(5, 1)]
    [InlineData(6, 1)]
    [InlineData(2, 2)]
    [InlineData(7, 2)]
    [InlineData(8, 3)]
    [InlineData(3, 0, Frail)]
    [InlineData(5, 1, Frail)]
    [InlineData(1, 2, Robust)]
    [InlineData(2, 1, Robust)]
    [InlineData(3, 1, Robust)]
    [InlineData(8, 2, Robust)]
    public void TheLikelihoodAndItsEventPartMatchBruteForce(int seed, int markers, string kind = null)
    {
        var (model, draws) = Model(seed, markers, kind);
        var precise = 0;
        foreach (
            var subject in model
                .Cohort.Subjects.Take(6)
                .Select(one => one with { Visits = [.. one.Visits.Take(3)] })
        )
        {
            var random = new SeededRandom(seed);
            var joint = SubjectLikelihood.Of(model, subject, 1, random);
            var given = SubjectLikelihood.OfEvent(model, subject, joint, 1, random);

            var simulated = BruteForce.Simulate(draws[0], subject, Simulated, seed);
            var both = BruteForce.LogMean(
                simulated.Select(one => one.Weight * BruteForce.Outcome(one.Process, subject))
            );
            var entry = BruteForce.LogMean(
                simulated.Select(one => BruteForce.Survival(one.Process, subject.Entry))
            );
            var values = BruteForce.LogMean(
                simulated.Select(one => one.Weight * BruteForce.Survival(one.Process, subject.Entry))
            );
            var tolerance =
                4 * (both.Error + entry.Error + Math.Sqrt(given.Variance + joint.Variance)) + 0.01;
            Fits.Show(
                $"{subject.Id}: {both.Log - entry.Log:F3} ± {both.Error:F3} against {AtFirstDraw(joint):F3}"
            );
            Assert.Equal(both.Log - entry.Log, AtFirstDraw(joint), tolerance);
            Assert.Equal(both.Log - values.Log, AtFirstDraw(given), tolerance);
            precise += tolerance < 0.2 ? 1 : 0;
        }
        Assert.True(precise >= 3, $"Brute force was precise for only {precise} subjects.");

        static double AtFirstDraw(SubjectLikelihood likelihood) =>
            likelihood.Logs.Where((_, s) => s % 2 == 0).Average();
    }

    [Theory]
    [InlineData(3, 0, 6)]
    [InlineData(5, 1, 0)]
    [InlineData(6, 1, 4)]
    [InlineData(2, 2, 3)]
    [InlineData(6, 1, 4, Frail)]
    [InlineData(6, 1, 4, Robust)]
    [InlineData(5, 2, 2, Robust)]
    public void PredictionsMatchBruteForce(int seed, int markers, double landmark, string kind = null)
    {
        var (model, draws) = Model(seed, markers, kind);
        foreach (var subject in model.Cohort.Subjects.Skip(4).Take(3))
        {
            var prediction = new Predictor(model, new(Effort: 2)).Predict(
                Predictor.KnownAt(subject, landmark, lag: null),
                [landmark + 5]
            );

            // Each draw of the population has half of the weight, however well it suits the subject.
            var seen = subject with { Visits = [.. subject.Visits.Where(visit => visit.Time <= landmark)] };
            var alive = draws
                .SelectMany(draw =>
                {
                    var own = BruteForce
                        .Simulate(draw, seen, kind == Robust ? markers * Simulated : Simulated, seed)
                        .Select(one =>
                            one with
                            {
                                Weight = one.Weight * BruteForce.Survival(one.Process, landmark),
                            }
                        )
                        .ToList();
                    var total = 2 * own.Sum(one => one.Weight);
                    return own.Where(one => one.Weight > 0)
                        .Select(one => one with { Weight = one.Weight / total });
                })
                .ToList();
            var (chance, error) = (
                prediction.Survival[0].Chance,
                0.005 + 2 * Math.Sqrt(alive.Sum(one => one.Weight * one.Weight))
            );
            Fits.Show(
                $"{subject.Id}: {Survival(landmark + 5):F4} against {chance.Value:F4}, within {error:F4}"
            );
            Assert.InRange(error, 0, 0.04);
            Assert.Equal(Survival(landmark + 5), chance.Value, error);
            AssertFallsTo(0.5, prediction.Median.Value, error);
            AssertFallsTo(0.975, prediction.EventTime.Lower, error / 2);
            AssertFallsTo(0.025, prediction.EventTime.Upper, error / 2);
            Assert.Equal(
                0.025,
                Share(process => Own(process, prediction.Median.Lower) < 0.5),
                markers > 0 ? 0.016 : 0.5
            );
            Assert.InRange(
                Share(process => Own(process, landmark + 5) < chance.Lower - 1e-9),
                markers > 0 ? 0.01 : 0,
                0.04
            );
            Assert.InRange(
                Share(process => Own(process, landmark + 5) > chance.Upper + 1e-9),
                markers > 0 ? 0.01 : 0,
                0.04
            );

            double Own(FirstHit process, double time) =>
                BruteForce.Survival(process, time) / BruteForce.Survival(process, landmark);
            double Survival(double time) => alive.Sum(one => one.Weight * Own(one.Process, time));
            double Share(Func<FirstHit, bool> holds) =>
                alive.Where(one => holds(one.Process)).Sum(one => one.Weight);

            void AssertFallsTo(double level, double time, double tolerance)
            {
                if (double.IsFinite(time))
                    Assert.Equal(level, Survival(time), tolerance);
                else
                    Assert.InRange(Survival(1e7), level - tolerance, 1);
            }
        }
    }

    [Theory]
    [InlineData(3)]
    [InlineData(6)]
    [InlineData(10)]
    [InlineData(20)]
    [InlineData(40)]
    public void ASubjectWhoseValuesAreAllCensoredIsRightWithinTheStatedError(int count)
    {
        var truth = Fits.Simulate("paper-q1", 200, 1);
        var model = new FittedModel(truth.Cohort, [truth.Truth]);
        Visit[] visits =
        [
            .. Enumerable
                .Range(0, count)
                .Select(j => new Visit(12 + 4.0 * j / count, [new(MeasurementKind.BelowLimit, -2)])),
        ];
        var subject = new Subject("low", 9, false, [], visits);

        var runs = Enumerable
            .Range(0, 3)
            .Select(seed => new LatentPool(model, subject, 8192, new(seed)))
            .ToList();
        var (chance, error) = new Predictor(model, new()).Chances(subject, [11])[0];

        var simulated = BruteForce.Simulate(truth.Truth, subject, Simulated, 1);
        var expected = BruteForce.LogMean(
            simulated.Select(one => one.Weight * BruteForce.Survival(one.Process, 9))
        );
        foreach (var run in runs)
        {
            var log = run.LogIntegral + model.Draws[0].LogConstant;
            Fits.Show(
                $"{count}: {expected.Log:F3} ± {expected.Error:F3} against {log:F3} ± {Math.Sqrt(run.Variance):F3}, {run.EffectiveSize:F0} points"
            );
            Assert.InRange(Math.Sqrt(run.Variance), 0, 0.08);
            Assert.Equal(expected.Log, log, 3.5 * Math.Sqrt(run.Variance + expected.Error * expected.Error));
        }
        var later = BruteForce.LogMean(
            simulated.Select(one => one.Weight * BruteForce.Survival(one.Process, 11))
        );
        Fits.Show($"{count}: {Math.Exp(later.Log - expected.Log):F3} against {chance:F3} ± {error:F3}");
        Assert.Equal(Math.Exp(later.Log - expected.Log), chance, 0.01 + 3 * error);
    }

    /// <summary>A model whose draws alternate between two, about as far apart as a small cohort's are.</summary>
    private static (FittedModel Model, Population[] Draws) Model(int seed, int markers, string kind)
    {
        var cohort = kind switch
        {
            Frail => RandomCohort.Frail(seed, markers, 40),
            Robust => RandomCohort.Robust(seed, markers, 40),
            _ => RandomCohort.Extended(seed, markers, 40),
        };
        var (joint, random) = (new JointModel(cohort), new SeededRandom(seed, 3));
        var (position, part) = (RandomCohort.Position(joint, seed), new PopulationPart(joint));
        Population[] draws =
        [
            part.ToPopulation(position),
            part.ToPopulation([.. position.Select(x => x + 0.1 * random.NextNormal())]),
        ];
        return (new(cohort, Enumerable.Range(0, 200).Select(s => draws[s % 2])), draws);
    }
}
