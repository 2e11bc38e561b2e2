using System.Runtime.CompilerServices;
using JointThReg.Numerics;

namespace JointThReg.Likelihood.Steps;

/// <summary>
/// Sums a subject's density over a comb of values of the w of <see cref="StartStep"/>, whose middle u is sampled in w's place. The sum
/// hardly depends on u, so the subjects no longer hold back the event's coefficients, much as if w were integrated out.
/// </summary>
/// <remarks>
/// It is exact, by the balance heuristic of Veach and Guibas (1995). Tooth j is at w = u + oⱼ and has the share q(u) / Σₖ q(w − oₖ) of the
/// density there, with q a normal's. At any w the teeth's shares add up to 1, so a tooth drawn by its weight gives a draw of w.
/// </remarks>
internal sealed class CombStep(Workspace work, int teeth)
{
    // For a standard normal w, three teeth with these leave 1% of the variance that an error in its mean or SD gives a gradient.
    private const double Spacing = 1.9;
    private const double Width = 0.8;

    /// <summary>For d from 1 − teeth up: the sum of q(u + k × spacing) / q(u) over k from d to 0, without 0 itself.</summary>
    private readonly LaneArray _ratios = work.Arena.Take(2 * teeth - 1);

    /// <summary>The same with each term times k.</summary>
    private readonly LaneArray _leans = work.Arena.Take(2 * teeth - 1);
    private readonly LaneArray _weight = work.Arena.Take(teeth);
    private readonly HitTerm[] _terms = new HitTerm[teeth];
    private readonly double _bend = Math.Exp(-0.5 * Math.Pow(Spacing / Width, 2));
    private StartBar _bar;

    /// <summary>What the teeth add to the adjoints that their mean <see cref="HitState"/> gives.</summary>
    public ref readonly StartBar Bar => ref _bar;

    /// <summary>Returns the outcome's log likelihood, and what the teeth's prior has beyond the middle's.</summary>
    /// <param name="middle">At u.</param>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public Lanes Forward(in Outcomes outcome, StartStep start, in HitState middle, out HitState hitBar)
    {
        var largest = SetTerms(outcome, start, middle);
        SetRatios(work.Latents[work.Size.SubjectLatents - 1]);
        (hitBar.LogStart, hitBar.Drift, hitBar.DriftVariance) = (0, 0, 0);
        (_bar.Sd, _bar.Slope, _bar.Latent) = (0, 0, 0);
        for (var j = 0; j < teeth; j++)
        {
            ref readonly var term = ref _terms[j];
            var scale = LaneMath.Exp(term.Log - largest);
            var share = 1 / (1 + _ratios[j] + _ratios[j + teeth - 1]);
            var counts = term.Log > largest - 700;
            scale *= share;
            _weight[j] = Lanes.Select(counts, scale * term.Factor, 0);
            _bar.Latent += _weight[j] * share * (_leans[j] + _leans[j + teeth - 1]);
            var offset = Offset(j);
            var startBar = Lanes.Select(counts, scale * term.Bar.LogStart, 0);
            hitBar.LogStart += startBar;
            _bar.Sd += offset * startBar;
            var driftBar = Lanes.Select(counts, scale * term.Bar.Drift, 0);
            hitBar.Drift += driftBar;
            _bar.Slope += offset * driftBar;
            hitBar.DriftVariance += Lanes.Select(counts, scale * term.Bar.DriftVariance, 0);
        }
        Lanes total = 0,
            moment = 0,
            squares = 0;
        for (var j = 0; j < teeth; j++)
        {
            total += _weight[j];
            moment += Offset(j) * _weight[j];
            squares += Offset(j) * Offset(j) * _weight[j];
        }
        var inverse = 1 / total;
        hitBar.LogStart *= inverse;
        hitBar.Drift *= inverse;
        hitBar.DriftVariance *= inverse;
        var perOffset = inverse * start.Scale;
        _bar.Sd *= perOffset;
        _bar.Slope *= perOffset;
        _bar.Score = -moment * perOffset;
        _bar.LogScale =
            _bar.Sd * start.Sd
            + _bar.Slope * start.Slope
            + _bar.Score * start.Score
            - perOffset * start.Scale * squares;
        _bar.Latent *= inverse * (Spacing / (Width * Width));
        return outcome.Present * (largest + LaneMath.Log(total));
    }

    /// <summary>After <see cref="Forward"/>: w less u, for a tooth drawn by its weight.</summary>
    public double DrawOffset(int lane, SeededRandom random)
    {
        var (total, chosen) = (0.0, 0);
        for (var j = 0; j < teeth; j++)
            total += _weight.At(j, lane);
        var rest = total * random.NextDouble();
        while (chosen < teeth - 1 && (rest -= _weight.At(chosen, lane)) > 0)
            chosen++;
        return Offset(chosen);
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private double Offset(int tooth) => (tooth - 0.5 * (teeth - 1)) * Spacing;

    /// <summary>Each tooth's likelihood, with its prior in the log. Returns the largest log.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private Lanes SetTerms(in Outcomes outcome, StartStep start, in HitState middle)
    {
        var at = new HitTime(outcome.Time, middle.DriftVariance);
        var stride = start.Scale * start.Sd;
        var (own, rise) = (
            LaneMath.Exp(middle.LogStart + Offset(0) * stride),
            LaneMath.Exp(Spacing * stride)
        );
        Lanes largest = -1e300;
        for (var j = 0; j < teeth; j++, own *= rise)
        {
            ref var term = ref _terms[j];
            OutcomeStep.Likelihood(
                outcome,
                at,
                own,
                middle.Drift + Offset(j) * start.Scale * start.Slope,
                out term
            );
            var move = Offset(j) * start.Scale;
            var log = term.Log - move * (start.Score + 0.5 * move);
            // A tooth at which S cancels to nothing adds nothing, whatever its derivatives.
            term.Log = Lanes.Select(
                Lanes.Select(log > -1e300, term.Factor > 0, default),
                log,
                double.NegativeInfinity
            );
            largest = Lanes.Max(largest, term.Log);
        }
        return largest;
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void SetRatios(in Lanes middle)
    {
        var rise = LaneMath.Exp(-Spacing / (Width * Width) * middle);
        for (var side = 1; side >= -1; side -= 2)
        {
            var (ratio, bend) = ((Lanes)1, _bend);
            for (int d = side, at = teeth - 1 + side; side * d < teeth; d += side, at += side)
            {
                ratio *= bend * rise;
                bend *= _bend * _bend;
                _ratios[at] = _ratios[at - side] + ratio;
                _leans[at] = _leans[at - side] + d * ratio;
            }
            if (side > 0)
                rise = 1 / rise;
        }
    }
}
