using JointThReg.Numerics;
using MathNet.Numerics;

namespace JointThReg.Model.Event;

/// <summary>
/// The time at which a Wiener process of variance 1 first reaches 0 from <paramref name="Start"/> (y0), when
/// its drift is normal with mean <paramref name="Drift"/> (z) and variance <paramref name="DriftVariance"/> (v).
/// </summary>
internal readonly record struct FirstHit(double Start, double Drift, double DriftVariance = 0)
{
    /// <summary>With v = 0, equation (1) of Yu et al.</summary>
    public double LogDensity(double time)
    {
        var spread = time * (1 + DriftVariance * time);
        var gap = Start + Drift * time;
        return Math.Log(Start / time) - 0.5 * (Math.Log(spread) + gap * gap / spread) - Constants.LogSqrt2Pi;
    }

    /// <summary>log S(t), accurate where the textbook formula overflows or cancels.</summary>
    public double LogSurvival(double time)
    {
        if (time <= 0)
            return 0;
        var spread = Math.Sqrt(time * (1 + DriftVariance * time));
        var a = (Start + Drift * time) / spread;
        return LogSurvivalAt(a, 2 * Start * spread / time);
    }

    public double Survival(double time) => Math.Exp(LogSurvival(time));

    /// <summary>
    /// The same times of events, with less chance of none. The density at z is exp(−2 y0 (z − y0 v)) times that at z
    /// reflected in y0 v. Far above that point S is flat to rounding error, and its differences have no digits.
    /// </summary>
    public FirstHit Falling() => this with { Drift = Math.Min(Drift, 2 * Start * DriftVariance - Drift) };

    /// <summary>The log of the probability that the event never comes.</summary>
    public double LogCure()
    {
        if (DriftVariance == 0)
            return Drift > 0 ? Math.Log(-NearZero.Expm1(-2 * Start * Drift)) : double.NegativeInfinity;
        var sd = Math.Sqrt(DriftVariance);
        return LogSurvivalAt(Drift / sd, 2 * Start * sd);
    }

    /// <summary>The time at which S is ½; infinite when the event never comes to half or more.</summary>
    public double Median() => TimeAt(-Constants.Ln2);

    /// <summary>The time at which log S falls to <paramref name="logSurvival"/>; infinite if it never does.</summary>
    public double TimeAt(double logSurvival)
    {
        if (LogCure() >= logSurvival)
            return double.PositiveInfinity;

        // Newton's method in log time, kept inside a bracket that each evaluation narrows.
        var (low, high) = (double.NegativeInfinity, double.PositiveInfinity);
        var logTime = Math.Log(Start * Start / (1 + Start * Math.Abs(Drift)));
        for (var i = 0; i < 400; i++)
        {
            var time = Math.Exp(logTime);
            var current = LogSurvival(time);
            (low, high) = current > logSurvival ? (logTime, high) : (low, logTime);
            var step = (current - logSurvival) / (time * Math.Exp(LogDensity(time) - current));
            if (Math.Abs(step) < 1e-10 || high - low < 1e-13)
                return Math.Abs(step) < 1e-10 ? time * Math.Exp(step) : time;
            var next = logTime + Math.Clamp(step, -2, 2);
            logTime = next > low && next < high ? next : 0.5 * (low + high);
        }
        return Math.Exp(logTime);
    }

    /// <summary>log(Φ(a) − φ(a) R(b)) with b = <paramref name="width"/> − a, and R the Mills ratio.</summary>
    private static double LogSurvivalAt(double a, double width)
    {
        var b = width - a;
        var logPdf = -0.5 * a * a - Constants.LogSqrt2Pi;
        if (a <= 0)
            return logPdf + Math.Log(Mills.Ratio(-a) - Mills.Ratio(b));

        // For b < 0, R(b) = 1/φ(b) − R(−b), and φ(a)/φ(b) = exp(width (b − a)/2) cannot overflow.
        var pdf = Math.Exp(logPdf);
        return b >= 0
            ? NearZero.Log1p(-pdf * (Mills.Ratio(a) + Mills.Ratio(b)))
            : Math.Log(-NearZero.Expm1(0.5 * width * (b - a)) + pdf * (Mills.Ratio(-b) - Mills.Ratio(a)));
    }
}
