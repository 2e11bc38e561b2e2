using JointThReg.Analysis.Evaluation;

namespace JointThReg.Tests.Analysis;

/// <summary>R's values come from Reference/loo_and_accuracy.R.</summary>
public class AccuracyTests
{
    [Theory]
    [InlineData(3)]
    [InlineData(7.5)]
    [InlineData(12)]
    public void EveryMeasureMatchesRWithTiesAndCensoring(double horizon)
    {
        Forecast[] subjects =
        [
            .. Table
                .Read(Repo.Reference("accuracy_data.csv"))
                .Select(row => new Forecast(row.Number("time"), row["event"] == "1", row.Number("risk"))),
        ];
        var expected = Table
            .Read(Repo.Reference("accuracy_expected.csv"))
            .Single(row => row.Number("horizon") == horizon);

        var accuracy = Accuracy.Of(subjects, horizon);

        Assert.Equal(expected.Number("auc"), accuracy.Auc, 1e-12);
        Assert.Equal(expected.Number("brier"), accuracy.Brier, 1e-12);
        Assert.Equal(expected.Number("slope"), accuracy.Slope, 1e-8);
        Assert.Equal(expected.Number("ratio"), accuracy.ObservedToExpected, 1e-12);
        Assert.Equal(expected.Number("observed"), CensoringWeights.Risk(subjects, horizon), 1e-12);
        Forecast[] inFolds = [.. subjects.Select((subject, i) => subject with { Fold = i % 4 })];
        Assert.Equal(expected.Number("auc_in_folds"), Accuracy.Of(inFolds, horizon).Auc, 1e-12);
    }

    [Fact]
    public void AModelThatKnowsOnlyTheOtherFoldsRateOfEventsHasAnAucOfAHalf()
    {
        // Of each fold's ten subjects, 2 and 6 have the event.
        Forecast[] subjects =
        [
            .. from i in Enumerable.Range(0, 10)
            from fold in Enumerable.Range(0, 2)
            let hasEvent = i < 2 + 4 * fold
            select new Forecast(hasEvent ? 1 : 9, hasEvent, 0.6 - 0.4 * fold, fold),
        ];

        Assert.Equal(0.5, Accuracy.Of(subjects, 5).Auc, 1e-12);
        Assert.Equal(double.NaN, Accuracy.Of(subjects, 5).Slope);
    }

    [Fact]
    public void EqualRisksShareACalibrationGroupThoughTheSubjectsAreInTheOrderOfTheirEvents()
    {
        Forecast[] subjects =
        [
            .. Enumerable.Range(0, 400).Select(i => new Forecast(i, true, i % 2 == 0 ? 0.4 : 0.6)),
        ];

        var groups = HorizonScores.InGroups("m", subjects, 199.5).ToList();

        Assert.Equal([(1, 200), (2, 200)], groups.Select(group => (group.Group, group.Subjects)));
        Assert.All(groups, group => Assert.Equal(0.5, group.Observed, 1e-12));
    }

    [Fact]
    public void WhatTheDataCannotShowIsUndefined()
    {
        Forecast[] parted = [new(1, true, 0.9), new(2, true, 0.8), new(9, false, 0.2), new(9, false, 0.1)];

        Assert.Equal((1, double.NaN), (Accuracy.Of(parted, 5).Auc, Accuracy.Of(parted, 5).Slope));
        Assert.Equal(double.NaN, CensoringWeights.Risk(parted, 10));
    }
}
