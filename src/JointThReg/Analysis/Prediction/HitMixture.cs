using JointThReg.Likelihood.Marginal;
using JointThReg.Likelihood.Steps;
using JointThReg.Model.Event;
using JointThReg.Numerics;
using MathNet.Numerics.RootFinding;

namespace JointThReg.Analysis.Prediction;

/// <summary>
/// The event time of a subject who is event-free at a landmark: a mixture over population draws, all of one weight, and
/// within each over the subject's latent values. Times are in units of T̄.
/// </summary>
internal sealed class HitMixture
{
    private const int PointsPerDraw = 32;

    /// <summary>An event later than this counts as never coming.</summary>
    private const double Never = 1e6;

    private readonly double _landmark;
    private readonly int _batchesPerDraw;
    private readonly HitState[] _hits;
    private readonly Lanes[] _weights;
    private readonly Lanes[] _logAtLandmark;
    private readonly double _effectiveSize;

    public HitMixture(FittedModel model, LatentPool pool, double landmark, int points)
    {
        var draws = model.Draws.Length;
        _batchesPerDraw = (Math.Max(PointsPerDraw, points / draws) + Lanes.Width - 1) / Lanes.Width;
        (_landmark, _hits, _weights) = (
            landmark,
            new HitState[draws * _batchesPerDraw],
            new Lanes[draws * _batchesPerDraw]
        );
        foreach (var (s, draw) in model.Draws.Index())
        {
            var weights = _weights.AsSpan(s * _batchesPerDraw, _batchesPerDraw);
            pool.Weigh(draw, weights, _hits.AsSpan(s * _batchesPerDraw, _batchesPerDraw));
            var total = 0.0;
            foreach (var weight in weights)
                total += weight.Sum();
            foreach (ref var weight in weights)
                weight /= total * draws;
        }
        _logAtLandmark = Array.ConvertAll(_hits, hit =>
            landmark > 0 ? HitStep.LogSurvival(hit, landmark, out _) : 0
        );
        _effectiveSize = Math.Min(pool.EffectiveSize, 1 / _weights.Sum(weight => (weight * weight).Sum()));
    }

    /// <summary>The chance of no event by a time, and its Monte Carlo error as if the points were independent.</summary>
    public (double Chance, double Error) Survival(double time)
    {
        if (time <= _landmark)
            return (1, 0);
        Lanes sum = 0,
            squares = 0;
        for (var b = 0; b < _hits.Length; b++)
        {
            var log = HitStep.LogSurvival(_hits[b], time, out _) - _logAtLandmark[b];
            var chance = Lanes.Select(Lanes.Abs(log) < 300, LaneMath.Exp(log), 0);
            sum += _weights[b] * chance;
            squares += _weights[b] * chance * chance;
        }
        var mean = Math.Min(sum.Sum(), 1);
        return (mean, Math.Sqrt(Math.Max(squares.Sum() - mean * mean, 0) / _effectiveSize));
    }

    /// <summary>The time at which survival falls to a chance; infinite if it never does.</summary>
    public double TimeAt(double chance, double guess)
    {
        // In the log of the wait from the landmark, by widening steps until the chance is bracketed.
        var (known, last) = (new Dictionary<double, double>(), Math.Log(Never));
        var from = Math.Clamp(Math.Log(guess - _landmark), -20, last);
        for (var step = Excess(from) > 0 ? 0.1 : -0.1; step < 0 || from < last; step *= 3)
        {
            var to = Math.Min(from + step, last);
            if (Excess(to) > 0 != step > 0)
                return Brent.TryFindRoot(Excess, Math.Min(from, to), Math.Max(from, to), 1e-5, 200, out var x)
                    ? _landmark + Math.Exp(x)
                    : throw new NumericalException($"No time was found at which survival is {chance}.");
            from = to;
        }
        return double.PositiveInfinity;

        double Excess(double logWait) =>
            known.TryGetValue(logWait, out var excess)
                ? excess
                : known[logWait] = Survival(_landmark + Math.Exp(logWait)).Chance - chance;
    }

    /// <summary>Draws of the subject's own process, drift included, each with an event time that it could give.</summary>
    public (FirstHit Process, double Time)[] Draw(int count, SeededRandom random)
    {
        var drawn = new (FirstHit, double)[count];
        var (at, reached) = (0, _weights[0][0]);
        for (var i = 0; i < count; i++)
        {
            var target = (i + random.NextDouble()) / count;
            while (reached < target && at < _weights.Length * Lanes.Width - 1)
                reached += _weights[++at / Lanes.Width][at % Lanes.Width];
            var (state, lane) = (_hits[at / Lanes.Width], at % Lanes.Width);
            var hit = new FirstHit(
                Math.Exp(state.LogStart[lane]),
                state.Drift[lane],
                state.DriftVariance[lane]
            );
            var time = hit.DrawTimeAfter(_landmark, random);
            drawn[i] = (new(hit.Start, hit.DrawDrift(time, random)), time);
        }
        return drawn;
    }
}
