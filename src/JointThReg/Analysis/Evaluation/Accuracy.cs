using MathNet.Numerics;

namespace JointThReg.Analysis.Evaluation;

/// <summary>How well risks foretold the events by a horizon, with <see cref="CensoringWeights"/>. NaN stands for undefined.</summary>
/// <param name="Auc">
/// The chance that a case had a higher risk than a control of its fold, a tie counting half (Uno et al. 2007). Pairs across
/// folds would lower it: a fold with many cases leaves few to its fit, which then gives all of that fold low risks.
/// </param>
/// <param name="Brier">The mean squared error of the risks (Graf et al. 1999).</param>
/// <param name="Slope">Of the outcome's logistic regression on the risk's logit; 1 if the risks are calibrated.</param>
/// <param name="ObservedToExpected">The Kaplan–Meier risk over the mean predicted one.</param>
internal sealed record Accuracy(double Auc, double Brier, double Slope, double ObservedToExpected)
{
    /// <summary>Risks are kept this far from 0 and 1 for their logits.</summary>
    private const double Margin = 1e-6;

    public static Accuracy Of(Forecast[] subjects, double horizon)
    {
        var weights = CensoringWeights.Of(subjects, horizon);
        Known[] known =
        [
            .. subjects
                .Zip(weights, (subject, weight) =>
                    new Known(subject.Risk, subject.IsCase(horizon) ? 1 : 0, weight, subject.Fold)
                )
                .Where(one => one.Weight > 0)
                .OrderBy(one => one.Risk),
        ];
        var folds = known.GroupBy(one => one.Fold).Select(Pairs).ToList();
        var pooled = Pairs(known);
        return new(
            folds.Sum(fold => fold.Ordered) / folds.Sum(fold => fold.All),
            known.Sum(one => one.Weight * Math.Pow(one.Outcome - one.Risk, 2))
                / subjects.Sum(subject => subject.Share),
            // Risks that part the cases from the controls have no finite slope, and those that differ only by fold no true one.
            pooled.Ordered / pooled.All
                is > 1e-12
                    and < 1 - 1e-12
            && known.DistinctBy(one => (one.Fold, one.Risk)).Skip(folds.Count).Any()
                ? CalibrationSlope(known)
                : double.NaN,
            known.Sum(one => one.Weight * one.Outcome) / subjects.Sum(subject => subject.Share * subject.Risk)
        );
    }

    /// <summary>The weight of the pairs of a case and a control, and of those in which the case had the higher risk.</summary>
    private static (double Ordered, double All) Pairs(IEnumerable<Known> sorted)
    {
        var (cases, controls, ordered) = (0.0, 0.0, 0.0);
        foreach (var tied in sorted.GroupBy(one => one.Risk))
        {
            var (own, others) = (
                tied.Sum(one => one.Weight * one.Outcome),
                tied.Sum(one => one.Weight * (1 - one.Outcome))
            );
            ordered += own * (controls + 0.5 * others);
            (cases, controls) = (cases + own, controls + others);
        }
        return (ordered, cases * controls);
    }

    /// <summary>Newton's method; NaN where it does not settle.</summary>
    private static double CalibrationSlope(Known[] known)
    {
        var logits = Array.ConvertAll(known, one =>
            SpecialFunctions.Logit(Math.Clamp(one.Risk, Margin, 1 - Margin))
        );
        var (intercept, slope) = (0.0, 0.0);
        for (var iteration = 0; iteration < 50; iteration++)
        {
            var (miss, tilt, mass, first, second) = (0.0, 0.0, 0.0, 0.0, 0.0);
            for (var i = 0; i < known.Length; i++)
            {
                var (x, fitted) = (logits[i], SpecialFunctions.Logistic(intercept + slope * logits[i]));
                var (residual, information) = (
                    known[i].Weight * (known[i].Outcome - fitted),
                    known[i].Weight * fitted * (1 - fitted)
                );
                (miss, tilt) = (miss + residual, tilt + residual * x);
                (mass, first, second) = (
                    mass + information,
                    first + information * x,
                    second + information * x * x
                );
            }
            var determinant = mass * second - first * first;
            if (!(determinant > 1e-12 * mass * second))
                break;
            var step = (mass * tilt - first * miss) / determinant;
            (intercept, slope) = (intercept + (miss - first * step) / mass, slope + step);
            if (iteration > 0 && Math.Abs(step) < 1e-9)
                return slope;
        }
        return double.NaN;
    }

    private readonly record struct Known(double Risk, double Outcome, double Weight, int Fold);
}
