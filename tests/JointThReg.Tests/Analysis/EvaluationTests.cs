using JointThReg.Analysis.Evaluation;
using JointThReg.Analysis.Prediction;
using JointThReg.Data;
using JointThReg.Files;
using JointThReg.Model.Event;
using JointThReg.Specification;

namespace JointThReg.Tests.Analysis;

public class EvaluationTests
{
    private static readonly Subject[] _subjects =
    [
        new("event at the landmark", 2, true, [0], []),
        new("censored before", 1, false, [0], []),
        new("enters later", 4, true, [0], []) { Entry = 2.5 },
        new("enters at the landmark", 4, true, [0], []) { Entry = 2 },
        new("censored between", 3, false, [0], []) { Entry = 1 },
        new("control", 9, true, [1], []),
    ];

    [Fact]
    public void OnlyThoseWhoHaveEnteredAndAreEventFreeAreAtRisk()
    {
        var plan = new Landmarking(Cohort(_subjects), 42, [45]);

        Assert.Equal([3, 4, 5], plan.AtRisk);
        Assert.Equal((1, 1, 1), (plan.EarlierEvents, plan.EarlierCensored, plan.NotEntered));
        Assert.Equal(
            [1.5, 0, 1.5],
            CensoringWeights.Of([.. plan.Forecasts(0, _ => 0).Select(parts => parts.Single())], 5),
            (a, b) => Math.Abs(a - b) < 1e-12
        );
    }

    [Fact]
    public void ALevelThatOnlyOneFoldHasIsRefused() =>
        Assert.Contains(
            "'site = b' does not vary",
            Assert.Throws<InputException>(() => new Folds(Cohort(_subjects), 2, 1)).Message
        );

    /// <summary>
    /// One fit's error is shared by all subjects, so only at the true parameters must the intervals of their own chances
    /// hold 95% of them.
    /// </summary>
    [Theory(Explicit = true)]
    [InlineData("paper-q1", 6, 10, false)]
    [InlineData("swan", 47, 52, false)]
    [InlineData("swan", 47, 52, true)]
    public async Task PredictionsForNewSyntheticSubjectsAreCalibrated(
        string design,
        double landmark,
        double horizon,
        bool atTruth
    )
    {
        var training = Fits.Simulate(design, 1000, 1);
        var predictor = new Predictor(
            atTruth
                ? new(training.Cohort, Enumerable.Repeat(training.Truth, 100))
                : await ComparisonTests.FitAsync(training.Cohort),
            new()
        );
        var fresh = Fits.Simulate(design, 3000, 2);
        var plan = new Landmarking(fresh.Cohort, landmark, [horizon]);

        var predictions = plan
            .AtRisk.Select(i =>
                predictor.Predict(
                    Predictor.KnownAt(fresh.Cohort.Subjects[i], plan.Elapsed(landmark), lag: null),
                    [horizon]
                )
            )
            .ToArray();

        var accuracy = Accuracy.Of(
            [
                .. plan.Forecasts(0, place => 1 - predictions[place].Survival[0].Chance.Value)
                    .Select(parts => parts.Single()),
            ],
            plan.Elapsed(horizon)
        );
        var pairs = plan
            .AtRisk.Zip(predictions, (i, one) => (Truth: fresh.Subjects[i], Predicted: one))
            .ToList();
        var times = pairs.Average(pair =>
            Holds(pair.Predicted.EventTime, fresh.Cohort.Spec.Data.Origin + pair.Truth.EventTime)
        );
        var chances = pairs.Average(pair =>
        {
            var own = new FirstHit(pair.Truth.Start, pair.Truth.Drift);
            return Holds(
                pair.Predicted.Survival[0].Chance,
                own.Survival(plan.Elapsed(horizon)) / own.Survival(plan.Elapsed(landmark))
            );
        });
        Fits.Show(
            $"{pairs.Count} at risk: {accuracy}; coverage {times:P1} of times, {chances:P1} of own chances; largest error {predictions.Max(one => one.Error):F4}"
        );
        Assert.InRange(accuracy.Slope, 0.9, 1.1);
        Assert.InRange(times, 0.93, 0.97);
        Assert.InRange(chances, 0.93, atTruth ? 0.97 : 1);

        static double Holds(Predicted interval, double truth) =>
            interval.Lower <= truth && truth <= interval.Upper ? 1 : 0;
    }

    private static Cohort Cohort(Subject[] subjects) =>
        new(
            new()
            {
                Data = new() { Origin = 40 },
                Covariates = [new("site")],
            },
            [new("site", EventParts.Both, ["a", "b"])],
            subjects
        );
}
