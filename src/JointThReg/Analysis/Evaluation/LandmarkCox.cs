using JointThReg.Data;
using MathNet.Numerics;

namespace JointThReg.Analysis.Evaluation;

/// <summary>
/// The usual rival (van Houwelingen 2007): a Cox model of those at risk at the landmark, on each marker's last value and the
/// event's covariates, with follow-up ended at the horizon. Competing causes each have their own.
/// </summary>
internal static class LandmarkCox
{
    public static CrossValidation Run(Landmarking plan, Folds folds)
    {
        var (survival, warnings) = (new double[plan.AtRisk.Length][], new List<string>());
        var (start, lacking) = (plan.Elapsed(plan.Landmark), 0);
        for (var fold = 0; fold < folds.Count; fold++)
        {
            var (cohort, name) = (folds.Without(fold), folds.Name(CrossValidation.Cox, fold));
            var training = cohort
                .Subjects.Select(WithExactTime)
                .Where(one => one.Entry <= start && one.Time > start)
                .ToList();
            var rows = training.ConvertAll(subject => Row(subject, cohort, start));
            var means = rows.FirstOrDefault([])
                .Select(
                    (_, j) => rows.Select(row => row[j]).Where(double.IsFinite).DefaultIfEmpty().Average()
                )
                .ToArray();
            var models = Array.ConvertAll(plan.Targets, Fit);
            foreach (var place in plan.PlacesIn(folds, fold))
            {
                var row = Row(plan.Cohort.Subjects[plan.AtRisk[place]], cohort, start);
                lacking += row.Any(double.IsNaN) ? 1 : 0;
                survival[place] =
                [
                    .. plan.Targets.Select(
                        (target, t) =>
                            models.Length == plan.Horizons.Length
                                ? models[t]?.Survival(Filled(row), plan.Elapsed(target.Horizon)) ?? 1
                                : 1
                                    - CoxModel.Incidence(
                                        [
                                            .. models.Where(
                                                (_, other) => plan.Targets[other].Horizon == target.Horizon
                                            ),
                                        ],
                                        Filled(row)
                                    )[target.Cause]
                    ),
                ];
            }

            double[] Filled(double[] row) =>
                [.. row.Zip(means, (value, mean) => double.IsNaN(value) ? mean : value)];

            CoxModel? Fit(Target target)
            {
                var (horizon, end) = (target.Horizon, plan.Elapsed(target.Horizon));
                if (!training.Exists(IsCase))
                {
                    warnings.Add(
                        $"{name}: it is fitted to no event from {plan.Landmark} to {horizon}, so all of its risks are 0."
                    );
                    return null;
                }
                var model = new CoxModel([
                    .. training.Zip(rows, (one, row) => (Math.Min(one.Time, end), IsCase(one), Filled(row))),
                ]);
                if (!model.Converged)
                    warnings.Add(
                        $"{name}: by {horizon} a coefficient seems infinite, as when a level has no event, so some risks are too extreme."
                    );
                return model;

                bool IsCase(Subject one) => one.HadEvent && one.Cause == target.Cause && one.Time <= end;
            }
        }
        if (lacking > 0)
            warnings.Add(
                $"{CrossValidation.Cox} model: for {Spelling.Count(lacking, "subject")} a marker has no value by the landmark, and the mean of the last values stands in."
            );
        return new(CrossValidation.Cox, survival, warnings, Failed: false);
    }

    /// <summary>
    /// Spreads events evenly over their intervals. Where all are examined at the same times, the middles would put every event of
    /// an interval on one side of the horizon, and the risks would be far off.
    /// </summary>
    private static Subject WithExactTime(Subject subject, int number) =>
        subject.Lower is { } lower
            ? subject with
            {
                Time = double.Lerp(lower, subject.Time, (number + 1) * Constants.GoldenRatio % 1),
                Lower = null,
            }
            : subject;

    /// <summary>NaN for a marker with no value yet. A censored value counts as its limit.</summary>
    /// <param name="training">Its lag holds for every subject, as in the joint model's predictions.</param>
    private static double[] Row(Subject subject, Cohort training, double landmark)
    {
        var visits = subject.VisitsUpTo(landmark, training.Spec.Sample.Lag ?? 0);
        return
        [
            .. training.Spec.Markers.Select(
                (_, q) =>
                    visits
                        .Where(visit => !visit.Markers[q].IsMissing)
                        .GroupBy(visit => visit.Time, visit => visit.Markers[q].Value)
                        .LastOrDefault()
                        ?.Average()
                    ?? double.NaN
            ),
            .. subject.Covariates,
            .. subject.Path.At(Math.BitIncrement(landmark)),
        ];
    }
}
