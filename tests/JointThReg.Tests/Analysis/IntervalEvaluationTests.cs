using JointThReg.Analysis.Evaluation;
using JointThReg.Simulation;

namespace JointThReg.Tests.Analysis;

public class IntervalEvaluationTests
{
    private const double Landmark = 5;
    private const double Horizon = 10;

    /// <summary>Looks are 3 apart, so most events' intervals span the landmark or the horizon; and subjects drop out from time 2.</summary>
    [Fact]
    public async Task TheMeasuresAreThoseThatTheTrueEventTimesGive()
    {
        var text = Designs
            .Load("signal")
            .Text.Replace("[event]", "[event]\nassessed_every = 3")
            .Replace("range = [8, 20]", "range = [2, 40]");
        var made = Simulator.Run(DesignFile.Parse(text, "looks"), 1500, seed: 1);
        var (plan, folds) = (
            new Landmarking(made.Cohort, Landmark, [Horizon]),
            new Folds(made.Cohort, made.Cohort)
        );
        var joint = await CrossValidation.RunAsync(
            CrossValidation.Joint,
            plan,
            folds,
            cohort => Task.FromResult(new TrainedModel(new(cohort, [made.Truth]), [], false)),
            new(),
            TestContext.Current.CancellationToken
        );

        foreach (var model in (CrossValidation[])[joint, LandmarkCox.Run(plan, folds)])
        {
            var parts = plan.Forecasts(0, place => 1 - model.Survival[place][0], folds, joint.Shares);
            var found = Accuracy.Of([.. parts.SelectMany(own => own)], Horizon);
            var whenDropped = Accuracy.Of(
                [.. parts.Where((_, place) => !plan.IsOpen(place)).SelectMany(own => own)],
                Horizon
            );
            var truth = plan
                .AtRisk.Select(
                    (i, place) => (Time: made.Subjects[i].EventTime, Risk: 1 - model.Survival[place][0])
                )
                .Where(one => one.Time > Landmark)
                .ToList();
            var risks = truth.ToLookup(one => one.Time <= Horizon, one => one.Risk);
            var auc = risks[true].Average(own => risks[false].Average(other => own > other ? 1.0 : 0));
            var brier = truth.Average(one => Math.Pow((one.Time <= Horizon ? 1 : 0) - one.Risk, 2));
            var ratio = risks[true].Count() / truth.Sum(one => one.Risk);

            Fits.Show(
                $"{model.Model}, {plan.Counts(Horizon)}: {found}; true {auc:F3}, {brier:F3}, {ratio:F3}; without the open {whenDropped.ObservedToExpected:F3}"
            );
            Assert.Equal(auc, found.Auc, 0.02);
            Assert.Equal(brier, found.Brier, 0.01);
            Assert.Equal(ratio, found.ObservedToExpected, 0.04);
            Assert.Equal(1, ratio, 0.08);
            Assert.NotEqual(ratio, whenDropped.ObservedToExpected, 0.08);
        }
    }

    [Theory]
    [InlineData(6, 9, 1, 0)]
    [InlineData(5, 10, 1, 0)]
    [InlineData(10, 12, 0, 1)]
    [InlineData(4, 8, 0.75, 0)]
    [InlineData(9, 13, 0.25, 0.75)]
    [InlineData(2, 12, 0.5, 0.2)]
    public void AnIntervalCountsByItsPartsAfterTheLandmark(
        double lower,
        double upper,
        double asCase,
        double asControl
    )
    {
        var plan = new Landmarking(
            new(
                new(),
                [],
                [
                    new("a", upper, true, [], []) { Lower = lower },
                    new("b", 7, true, [], []),
                    new("c", 11, false, [], []),
                ]
            ),
            Landmark,
            [Horizon]
        );

        var parts = plan.Forecasts(0, _ => 0)[0];

        Assert.Equal(asCase, parts.Where(part => part.IsCase(Horizon)).Sum(part => part.Share), 1e-12);
        Assert.Equal(asControl, parts.Where(part => part.IsControl(Horizon)).Sum(part => part.Share), 1e-12);
        Assert.Equal(Math.Max(asCase, asControl) < 1 ? 1 : 0, plan.Counts(Horizon).Open);
    }
}
