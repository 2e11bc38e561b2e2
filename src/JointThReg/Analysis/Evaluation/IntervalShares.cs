using JointThReg.Analysis.Prediction;
using JointThReg.Data;

namespace JointThReg.Analysis.Evaluation;

/// <summary>
/// Where in its interval an event lies. Leaving out the intervals that span the landmark or the horizon would choose subjects by
/// their outcomes, so such a subject counts as a case and as a control by the chance of each.
/// </summary>
/// <param name="ByLandmark">The chance that the event had come by the landmark.</param>
/// <param name="ByHorizon">And by each horizon.</param>
internal sealed record IntervalShares(double ByLandmark, double[] ByHorizon)
{
    /// <summary>An interval with less chance than this has its parts lost in rounding.</summary>
    private const double Least = 1e-9;

    /// <summary>As if every time in the interval were as likely.</summary>
    public static IntervalShares Even(Landmarking plan, Subject subject) =>
        Of(plan, subject, time => time - subject.Lower!.Value);

    /// <summary>
    /// Given the interval, the covariates and the visits that predictions use. Every model's risk is a function of those, so
    /// under the predictor's model the shares leave all models' measures unbiased.
    /// </summary>
    public static IntervalShares Predict(Landmarking plan, Subject subject, Predictor predictor, double? lag)
    {
        var known = Predictor.KnownAt(subject, plan.Elapsed(plan.Landmark), lag) with
        {
            Time = subject.Lower!.Value,
        };
        double[] times = [plan.Landmark, .. plan.Horizons, plan.Cohort.Spec.Data.Origin + subject.Time];
        var risks = Array.ConvertAll(
            predictor.Chances(known, times)[(subject.Cause * times.Length)..][..times.Length],
            one => 1 - one.Chance
        );
        List<double> elapsed = [.. times.SkipLast(1).Select(plan.Elapsed), subject.Time];
        return risks[^1] > Least
            ? Of(plan, subject, time => risks[elapsed.IndexOf(time)])
            : Even(plan, subject);
    }

    /// <param name="mass">From the interval's lower end to a time within it, in any unit.</param>
    private static IntervalShares Of(Landmarking plan, Subject subject, Func<double, double> mass)
    {
        return new(By(plan.Landmark), Array.ConvertAll(plan.Horizons, By));

        double By(double time) =>
            plan.Elapsed(time) is var elapsed && elapsed <= subject.Lower ? 0
            : elapsed >= subject.Time ? 1
            : Math.Clamp(mass(elapsed) / mass(subject.Time), 0, 1);
    }
}
