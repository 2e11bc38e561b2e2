namespace JointThReg.Model.Event;

/// <summary>
/// Subjects whose log y0 and drift are bivariate normal: log y0 = m + u e with e standard normal, and given e
/// the drift is normal with mean z + k e and variance v, which <see cref="FirstHit"/> integrates out.
/// </summary>
internal readonly record struct NormalSubjects
{
    /// <summary>The normal has under 1e-5 of its mass beyond this many SDs.</summary>
    private const double Reach = 4.5;

    /// <summary>On a bump of SD 1 the trapezoid rule's relative error is 2 exp(−2π²/step²): here 2e-6.</summary>
    private const double SmoothStep = 1.2;

    /// <summary>Enough to follow even a jump to within 0.0005.</summary>
    private const int MaxNodesEachSide = 2000;

    private readonly double _logStartSd;
    private readonly double _driftSlope;
    private readonly double _driftVariance;

    public NormalSubjects(double logStart, double drift, EventCovariance spread)
    {
        (LogStart, Drift) = (logStart, drift);
        _logStartSd = spread.LogStart > 1e-16 ? Math.Sqrt(spread.LogStart) : 0;
        _driftSlope = _logStartSd > 0 ? spread.Covariance / _logStartSd : 0;
        _driftVariance = Math.Max(0, spread.Drift - _driftSlope * _driftSlope);
    }

    private double LogStart { get; init; }

    private double Drift { get; init; }

    public NormalSubjects Shifted(double logStart, double drift) =>
        this with
        {
            LogStart = LogStart + logStart,
            Drift = Drift + drift,
        };

    /// <summary>
    /// Adds their mean survival curve. When events are sharply timed S is nearly a jump in e, which defeats a
    /// Gauss–Hermite rule of any fixed order; so this is the trapezoid rule, with a step to suit the jump.
    /// </summary>
    public void AddTo(SurvivalSum sum, double weight)
    {
        if (_logStartSd == 0)
        {
            sum.Add(At(0), weight);
            return;
        }

        var step = Math.Max(SmoothStep / double.Hypot(1, Steepness(sum.LastTime)), Reach / MaxNodesEachSide);
        var side = (int)Math.Round(Reach / step);
        var total = 0.0;
        for (var i = -side; i <= side; i++)
            total += Density(i * step);
        for (var i = -side; i <= side; i++)
            sum.Add(At(i * step), weight * Density(i * step) / total);
    }

    private static double Density(double e) => Math.Exp(-0.5 * e * e);

    public FirstHit At(double e) =>
        new(Math.Exp(LogStart + _logStartSd * e), Drift + _driftSlope * e, _driftVariance);

    /// <summary>The most that the probit of S changes for a unit of e, at the times when it is changing.</summary>
    private double Steepness(double lastTime)
    {
        // Early on, the drift has not told yet and S depends on y0/√t alone.
        var steepest = 3 * _logStartSd;
        for (var e = -4; e <= 4; e++)
        {
            var (start, drift, variance) = At(e);
            var typical = start * start / (1 + start * (Math.Abs(drift) + Math.Sqrt(variance)));
            foreach (var multiple in (ReadOnlySpan<double>)[0.5, 1, 4])
            {
                var time = Math.Min(multiple * typical, lastTime);
                var spread = Math.Sqrt(time * (1 + variance * time));
                if (start - Math.Abs(drift) * time < 5 * spread)
                    steepest = Math.Max(
                        steepest,
                        Math.Abs(start * _logStartSd + _driftSlope * time) / spread
                    );
            }
        }
        return double.IsNaN(steepest) ? 0 : steepest;
    }
}
