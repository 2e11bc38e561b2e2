using JointThReg.Numerics;

namespace JointThReg.Model.Event;

/// <summary>Draws what the likelihood integrates out: a censored subject's event time, and anyone's drift.</summary>
internal static class OutcomeDraws
{
    private const int PlainTries = 1000;

    /// <summary>The event time given that it is later than <paramref name="censoring"/>; infinite if it never comes.</summary>
    public static double DrawTimeAfter(this FirstHit hit, double censoring, SeededRandom random) =>
        Math.Max(censoring, hit.TimeAt(hit.LogSurvival(censoring) + Math.Log(random.NextDouble())));

    /// <summary>The event time given that it lies between two times.</summary>
    public static double DrawTimeBetween(this FirstHit hit, double lower, double upper, SeededRandom random)
    {
        hit = hit.Falling();
        var first = hit.LogSurvival(lower);
        var fall = NearZero.Log1p(random.NextDouble() * NearZero.Expm1(hit.LogSurvival(upper) - first));

        // An interval so early that S does not fall within it has all of its mass at its end.
        return fall < 0 ? Math.Clamp(hit.TimeAt(first + fall), lower, upper) : upper;
    }

    /// <summary>The drift given the event time, which may be infinite.</summary>
    public static double DrawDrift(this FirstHit hit, double time, SeededRandom random)
    {
        if (hit.DriftVariance == 0)
            return hit.Drift;
        if (double.IsFinite(time))
        {
            var shrink = 1 / (1 + hit.DriftVariance * time);
            return (hit.Drift - hit.DriftVariance * hit.Start) * shrink
                + Math.Sqrt(hit.DriftVariance * shrink) * random.NextNormal();
        }

        // The normal density times the chance of cure, by rejection.
        var sd = Math.Sqrt(hit.DriftVariance);
        for (var tries = 0; tries < PlainTries; tries++)
        {
            var drift = sd * NormalExcess(-hit.Drift / sd, random);
            if (-Math.Log(random.NextDouble()) < 2 * hit.Start * drift)
                return drift;
        }
        return sd * SeldomCured(hit.Drift / sd, Math.Max(2 * hit.Start * sd, 1e-200), random);
    }

    /// <summary>
    /// From N(mean, 1) times 1 − exp(−rate x), for x > 0, however small the rate. That factor's log is concave, so its
    /// tangent near the product's mean bounds it, and only shifts the normal.
    /// </summary>
    private static double SeldomCured(double mean, double rate, SeededRandom random)
    {
        var root = Math.Sqrt(mean * mean + 8);
        var near = mean > 0 ? (mean + root) / 2 : 4 / (root - mean);
        var slope = rate / NearZero.Expm1(rate * near);
        while (true)
        {
            var x = NormalExcess(-mean - slope, random);
            var ratio = NearZero.Expm1(-rate * x) / NearZero.Expm1(-rate * near);
            if (!(random.NextDouble() > ratio * Math.Exp(slope * (near - x))))
                return x;
        }
    }

    /// <summary>How far a standard normal exceeds a bound, given that it does (Robert 1995).</summary>
    private static double NormalExcess(double bound, SeededRandom random)
    {
        var rate = 0.5 * (bound + Math.Sqrt(bound * bound + 4));
        while (true)
        {
            var excess = bound < 0 ? random.NextNormal() - bound : -Math.Log(random.NextDouble()) / rate;
            var miss = bound + excess - rate;
            if (bound < 0 ? excess > 0 : Math.Log(random.NextDouble()) < -0.5 * miss * miss)
                return excess;
        }
    }
}
