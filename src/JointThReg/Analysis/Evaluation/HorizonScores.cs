using JointThReg.Analysis.Prediction;
using JointThReg.Numerics;

namespace JointThReg.Analysis.Evaluation;

/// <summary>
/// The models' accuracy at one horizon. Intervals come from resampling the subjects with their predictions, so they leave
/// out the variation of the fits.
/// </summary>
/// <param name="Measures">For each model, and after each but the first for the first's difference from it in AUC and Brier score.</param>
/// <param name="Groups">For each model, its subjects in groups of rising risk.</param>
internal sealed record HorizonScores(
    Target Target,
    IReadOnlyList<(string Model, string Measure, Predicted Score)> Measures,
    IReadOnlyList<(string Model, int Group, int Subjects, double Predicted, double Observed)> Groups
)
{
    private const int Resamples = 1000;
    private const int SmallestGroup = 40;

    private static readonly (string Name, Func<Accuracy, double> Of)[] _measures =
    [
        ("auc", accuracy => accuracy.Auc),
        ("brier", accuracy => accuracy.Brier),
        ("calibration_slope", accuracy => accuracy.Slope),
        ("observed_to_expected", accuracy => accuracy.ObservedToExpected),
    ];

    public double Horizon => Target.Horizon;

    public static HorizonScores Of(
        Landmarking plan,
        Folds folds,
        int target,
        IReadOnlyList<CrossValidation> models,
        MonteCarlo sampling,
        CancellationToken cancellation
    )
    {
        var (end, count) = (plan.Elapsed(plan.Targets[target].Horizon), plan.AtRisk.Length);
        var forecasts = models
            .Select(model =>
                plan.Forecasts(target, place => 1 - model.Survival[place][target], folds, models[0].Shares)
            )
            .ToArray();
        var actual = Array.ConvertAll(forecasts, own =>
            Accuracy.Of([.. own.SelectMany(parts => parts)], end)
        );
        var resampled = sampling.Map([.. Enumerable.Range(0, Resamples)], Resample, cancellation);
        return new(
            plan.Targets[target],
            [.. models.SelectMany(Rows)],
            [
                .. models.SelectMany(
                    (model, m) => InGroups(model.Model, [.. forecasts[m].SelectMany(parts => parts)], end)
                ),
            ]
        );

        IEnumerable<(string, string, Predicted)> Rows(CrossValidation model, int m) =>
            [
                .. _measures.Select(measure => (model.Model, measure.Name, Score(all => measure.Of(all[m])))),
                .. _measures
                    .Take(m > 0 ? 2 : 0)
                    .Select(measure =>
                        (
                            DifferenceFrom(model.Model),
                            measure.Name,
                            Score(all => measure.Of(all[0]) - measure.Of(all[m]))
                        )
                    ),
            ];

        Accuracy[] Resample(int number)
        {
            var random = new SeededRandom(sampling.Seed, number, 1);
            int[] chosen = [.. Enumerable.Range(0, count).Select(_ => random.Next(count))];
            return Array.ConvertAll(forecasts, own => Accuracy.Of([.. chosen.SelectMany(i => own[i])], end));
        }

        // With more undefined resamples than a tail holds, the rest would give too narrow an interval.
        Predicted Score(Func<Accuracy[], double> measure)
        {
            var defined = resampled.Select(measure).Where(double.IsFinite).ToList();
            return Predicted.Of(measure(actual), defined.Count >= 0.975 * Resamples ? defined : []);
        }
    }

    /// <summary>What the tables call the first model's measures less another's.</summary>
    public static string DifferenceFrom(string model) =>
        model == CrossValidation.Cox ? "difference_cox" : "difference";

    /// <summary>Equal risks stay in one group: the subjects' order can follow their outcomes.</summary>
    public static IEnumerable<(
        string Model,
        int Group,
        int Subjects,
        double Predicted,
        double Observed
    )> InGroups(string model, Forecast[] subjects, double end)
    {
        var groups = Math.Clamp(subjects.Length / SmallestGroup, 2, 10);
        return subjects
            .OrderBy(subject => subject.Risk)
            .Index()
            .GroupBy(one => one.Item.Risk)
            .GroupBy(tied => tied.First().Index * groups / subjects.Length)
            .Select(ties => ties.SelectMany(tied => tied, (_, one) => one.Item).ToList())
            .Select(
                (group, number) =>
                    (
                        model,
                        number + 1,
                        (int)Math.Round(group.Sum(one => one.Share)),
                        group.Sum(one => one.Share * one.Risk) / group.Sum(one => one.Share),
                        CensoringWeights.Risk([.. group], end)
                    )
            );
    }
}
