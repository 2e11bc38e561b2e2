using System.Numerics.Tensors;
using System.Runtime.CompilerServices;
using JointThReg.Data;
using JointThReg.Likelihood.Marginal;
using JointThReg.Likelihood.Steps;
using JointThReg.Model.Event;
using JointThReg.Numerics;
using MathNet.Numerics.RootFinding;

namespace JointThReg.Analysis.Prediction;

/// <summary>
/// The event time of a subject who is event-free at a landmark: a mixture over population draws, all of one weight, and
/// within each over the subject's latent values. Times are from the origin. At a new site the draws differ in its shifts, of which the subject's data tell, and are weighted by that.
/// </summary>
internal sealed class HitMixture
{
    private const int PointsPerDraw = 32;

    /// <summary>An event later than this many T̄ counts as never coming.</summary>
    private const double Never = 1e6;

    /// <summary>Of the grid on which the causes' shares are summed, up to the last time.</summary>
    private const int Steps = 24;

    private readonly FittedModel _model;
    private readonly Stretch[] _path;
    private readonly int _causes;

    /// <summary>By draw and then cause, the running time in one unit of the kernel's.</summary>
    private readonly double[] _units;
    private readonly double _landmark;
    private readonly int _batchesPerDraw;

    /// <summary>By batch and then cause, as is <see cref="_logAtLandmark"/>.</summary>
    private readonly HitState[] _hits;
    private readonly Lanes[] _weights;
    private readonly Lanes[] _logAtLandmark;
    private readonly double _effectiveSize;

    /// <param name="known">Event-free at the landmark, with the path that it is to follow.</param>
    public HitMixture(FittedModel model, LatentPool pool, Subject known, int points)
    {
        var (draws, scaling) = (model.Draws.Length, model.Standard.Scaling);
        (_model, _path, _causes, _landmark) = (model, known.Path, model.Size.Causes, known.Time);
        _batchesPerDraw = (Math.Max(PointsPerDraw, points / draws) + Lanes.Width - 1) / Lanes.Width;
        (_hits, _weights) = (
            new HitState[draws * _batchesPerDraw * _causes],
            new Lanes[draws * _batchesPerDraw]
        );
        double[] means = [.. scaling.Paces.Select(scale => scale.Mean)];
        _units =
        [
            .. model.Populations.SelectMany(
                draw => draw.Causes,
                (_, cause) => scaling.EventTime * cause.RateAt(means)
            ),
        ];
        var (totals, logs) = (new double[draws], new double[draws]);
        foreach (var (s, draw) in model.Draws.Index())
        {
            var weights = _weights.AsSpan(s * _batchesPerDraw, _batchesPerDraw);
            var largest = pool.Weigh(
                draw,
                weights,
                _hits.AsSpan(s * _batchesPerDraw * _causes, _batchesPerDraw * _causes)
            );
            foreach (var weight in weights)
                totals[s] += weight.Sum();
            logs[s] =
                model.Size.Sites > 0 && known.Site == model.Size.Sites
                    ? largest + draw.LogConstant + Math.Log(totals[s])
                    : 0;
        }
        TensorPrimitives.Subtract(logs, logs.Max(), logs);
        var whole = logs.Sum(Math.Exp);
        for (var b = 0; b < _weights.Length; b++)
            _weights[b] *= Math.Exp(logs[b / _batchesPerDraw]) / (totals[b / _batchesPerDraw] * whole);
        _logAtLandmark =
        [
            .. Enumerable
                .Range(0, _hits.Length)
                .Select(h => _landmark > 0 ? Term(h, _landmark).ToLog(out _) : 0),
        ];
        _effectiveSize = Math.Min(pool.EffectiveSize, 1 / _weights.Sum(weight => (weight * weight).Sum()));
    }

    /// <summary>The chance of no event by a time, and its Monte Carlo error as if the points were independent.</summary>
    public (double Chance, double Error) Survival(double time)
    {
        if (time <= _landmark)
            return (1, 0);
        Lanes sum = 0,
            squares = 0;
        for (var b = 0; b < _weights.Length; b++)
        {
            var chance = Chance(b * _causes, time);
            for (var c = 1; c < _causes; c++)
                chance *= Chance(b * _causes + c, time);
            sum += _weights[b] * chance;
            squares += _weights[b] * chance * chance;
        }
        var mean = Math.Min(sum.Sum(), 1);
        return (mean, Math.Sqrt(Math.Max(squares.Sum() - mean * mean, 0) / _effectiveSize));
    }

    /// <summary>
    /// By cause and then time: the chance that it comes first and by then, and the interval of the subject's own chance. The sum is that of an
    /// <see cref="IncidenceSum"/>, of chances from the landmark on.
    /// </summary>
    /// <param name="times">In any order.</param>
    public Predicted[][] Incidence(double[] times, bool withIntervals)
    {
        double[] grid =
        [
            .. times
                .Concat(
                    Enumerable
                        .Range(1, Steps)
                        .Select(step =>
                            double.Lerp(_landmark, times.Max(), Math.Pow((double)step / Steps, 1.5))
                        )
                )
                .Where(time => time > _landmark)
                .Distinct()
                .Order(),
        ];
        var (before, after, sums) = (
            new Lanes[_hits.Length],
            new Lanes[_hits.Length],
            new Lanes[_hits.Length]
        );
        var found = Enumerable.Range(0, _causes).Select(_ => new Predicted[times.Length]).ToArray();
        Array.Fill(before, 1);
        foreach (var time in grid)
        {
            for (var h = 0; h < _hits.Length; h++)
                after[h] = Chance(h, time);
            for (var h = 0; h < _hits.Length; h++)
            {
                Lanes early = 1,
                    late = 1;
                for (var other = h - h % _causes; other < h - h % _causes + _causes; other++)
                    if (other != h)
                        (early, late) = (
                            early * (before[other] + IncidenceSum.Early * (after[other] - before[other])),
                            late * (after[other] + IncidenceSum.Early * (before[other] - after[other]))
                        );
                sums[h] += 0.5 * (before[h] - after[h]) * (early + late);
            }
            (before, after) = (after, before);
            foreach (var place in Enumerable.Range(0, times.Length).Where(place => times[place] == time))
                for (var c = 0; c < _causes; c++)
                    found[c][place] = Summary(c);
        }
        return found;

        Predicted Summary(int cause) =>
            Predicted.Of(
                _weights.Select((weight, b) => (weight * sums[b * _causes + cause]).Sum()).Sum(),
                Points(withIntervals ? Predictor.OwnDraws : 0, () => 0.5)
                    .Select(at => sums[at / Lanes.Width * _causes + cause][at % Lanes.Width])
            );
    }

    /// <summary>The time at which survival falls to a chance; infinite if it never does.</summary>
    public double TimeAt(double chance, double guess)
    {
        // In the log of the wait from the landmark, by widening steps until the chance is bracketed.
        var (known, last) = (
            new Dictionary<double, double>(),
            Math.Log(Never * _model.Standard.Scaling.EventTime)
        );
        var from = Math.Clamp(Math.Log(guess - _landmark), last - 34, last);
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
    public (EventTime Process, double Time)[] Draw(int count, SeededRandom random) =>
        [
            .. Points(count, random.NextDouble)
                .Select(at =>
                {
                    var (batch, lane, s) = (
                        at / Lanes.Width,
                        at % Lanes.Width,
                        at / Lanes.Width / _batchesPerDraw
                    );
                    var own = new EventTime(_model.Populations[s], new FirstHit[_causes], _path);
                    for (var c = 0; c < _causes; c++)
                    {
                        var (state, unit) = (_hits[batch * _causes + c], _units[s * _causes + c]);
                        own.Hits[c] = new(
                            Math.Exp(state.LogStart[lane]) * Math.Sqrt(unit),
                            state.Drift[lane] / Math.Sqrt(unit),
                            state.DriftVariance[lane] / unit
                        );
                    }
                    var time = own.DrawAfter(_landmark, random).Time;
                    own.Hits[0] = new(
                        own.Hits[0].Start,
                        own.Hits[0].DrawDrift(own.Draw.Causes[0].RunningTime(_path, time), random)
                    );
                    return (own, time);
                }),
        ];

    /// <summary>A stratified sample of the points by their weights, numbered by batch and then lane.</summary>
    private IEnumerable<int> Points(int count, Func<double> uniform)
    {
        var (at, reached) = (0, _weights[0][0]);
        for (var i = 0; i < count; i++)
        {
            var target = (i + uniform()) / count;
            while (reached < target && at < _weights.Length * Lanes.Width - 1)
                reached += _weights[++at / Lanes.Width][at % Lanes.Width];
            yield return at;
        }
    }

    /// <summary>That one process does not end between the landmark and a time.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private Lanes Chance(int hit, double time)
    {
        var term = Term(hit, time);
        var chance = term.Factor * LaneMath.Exp(term.Log - _logAtLandmark[hit]);
        // Where S cancels to nothing, this is no chance.
        return Lanes.Select(chance > 1e-130, Lanes.Select(chance < 1e130, chance, 0), 0);
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private HitTerm Term(int hit, double time)
    {
        var (s, cause) = (hit / _causes / _batchesPerDraw, hit % _causes);
        ref readonly var state = ref _hits[hit];
        var running =
            _model.Populations[s].Causes[cause].RunningTime(_path, time) / _units[s * _causes + cause];
        HitStep.Survival(
            new(running, state.DriftVariance),
            LaneMath.Exp(state.LogStart),
            state.Drift,
            out var term
        );
        return term;
    }
}
