using JointThReg.Analysis.Prediction;
using JointThReg.Data;

namespace JointThReg.Analysis.Evaluation;

/// <summary>One model's predictions for each subject at risk, from a fit that never saw the subject.</summary>
/// <param name="Model"><see cref="Joint"/>, <see cref="Covariates"/> or <see cref="Cox"/>.</param>
/// <param name="Survival">By place among those at risk, then by <see cref="Target"/>.</param>
/// <param name="Failed">Whether some fold's fit did not converge.</param>
internal sealed record CrossValidation(
    string Model,
    double[][] Survival,
    IReadOnlyList<string> Warnings,
    bool Failed
)
{
    public const string Joint = "joint";
    public const string Covariates = "covariates";
    public const string Cox = "cox";

    /// <summary>By place among those at risk, for each open interval. Only the user's own model gives them.</summary>
    public IReadOnlyDictionary<int, IntervalShares> Shares { get; init; } =
        new Dictionary<int, IntervalShares>();

    /// <summary>The user's model if it has markers, and then the one with its covariates alone.</summary>
    public static string[] ModelsOf(Cohort cohort) =>
        cohort.Spec.Markers.Count > 0 ? [Joint, Covariates] : [Covariates];

    /// <param name="fit">Fits a cohort. Scaling is part of fitting, so it too comes from the other folds alone.</param>
    public static async Task<CrossValidation> RunAsync(
        string model,
        Landmarking plan,
        Folds folds,
        Func<Cohort, Task<TrainedModel>> fit,
        MonteCarlo sampling,
        CancellationToken cancellation
    )
    {
        var (survival, warnings, failed) = (new double[plan.AtRisk.Length][], new List<string>(), false);
        var (subjects, shares) = (AsModelled(plan.Cohort).Subjects, new Dictionary<int, IntervalShares>());
        for (var fold = 0; fold < folds.Count; fold++)
        {
            var trained = await fit(AsModelled(folds.Without(fold)));
            var (predictor, lag) = (
                new Predictor(trained.Model, sampling),
                trained.Model.Cohort.Spec.Sample.Lag
            );
            var places = plan.PlacesIn(folds, fold);
            var chances = sampling.Map(
                places,
                place =>
                    predictor.Chances(
                        Predictor.KnownAt(subjects[plan.AtRisk[place]], plan.Elapsed(plan.Landmark), lag),
                        plan.Horizons
                    ),
                cancellation
            );
            foreach (var (place, own) in places.Zip(chances))
                survival[place] = Array.ConvertAll(own, one => one.Chance);

            var open = Array.FindAll(places, place =>
                model == ModelsOf(plan.Cohort)[0] && plan.IsOpen(place)
            );
            var placed = sampling.Map(
                open,
                place => IntervalShares.Predict(plan, subjects[plan.AtRisk[place]], predictor, lag),
                cancellation
            );
            foreach (var (place, own) in open.Zip(placed))
                shares[place] = own;

            var name = folds.Name(model, fold);
            failed |= trained.Failed;
            warnings.AddRange(trained.Warnings.Select(warning => $"{name}: {warning}"));
            if (
                chances.Count(own => own.Any(one => one.Error > PredictionWarnings.LargeError))
                is > 0
                    and var rough
            )
                warnings.Add(
                    $"{name}: for {rough} of its subjects the Monte Carlo error of a chance is over {PredictionWarnings.LargeError}. Raise --effort."
                );
        }
        return new(model, survival, warnings, failed) { Shares = shares };

        Cohort AsModelled(Cohort cohort) =>
            model == Joint
                ? cohort
                : cohort with
                {
                    Spec = cohort.Spec with { Markers = [], Predictors = new() },
                    MeanCovariates = [],
                    Subjects = [.. cohort.Subjects.Select(subject => subject with { Visits = [] })],
                };
    }
}
