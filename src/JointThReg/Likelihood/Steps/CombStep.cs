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

    /// <summary>q(u + d × spacing) / q(u), for d from 1 − teeth up.</summary>
    private readonly LaneArray _ratio = work.Arena.Take(2 * teeth - 1);
    private readonly LaneArray _weight = work.Arena.Take(teeth);
    private readonly HitState[] _bars = new HitState[teeth];
    private readonly double _bend = Math.Exp(-0.5 * Math.Pow(Spacing / Width, 2));
    private StartBar _bar;

    /// <summary>What the teeth add to the adjoints that their mean <see cref="HitState"/> gives.</summary>
    public ref readonly StartBar Bar => ref _bar;

    /// <summary>Returns the outcome's log likelihood, and what the teeth's prior has beyond the middle's.</summary>
    /// <param name="middle">At u.</param>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public Lanes Forward(in Outcomes outcome, StartStep start, in HitState middle, out HitState hitBar)
    {
        Lanes largest = -1e300,
            total = 0;
        for (var j = 0; j < teeth; j++)
        {
            var move = Offset(j) * start.Scale;
            var hit = middle with
            {
                LogStart = middle.LogStart + move * start.Sd,
                Drift = middle.Drift + move * start.Slope,
            };
            var log =
                OutcomeStep.LogLikelihood(outcome, hit, out _bars[j]) - move * (start.Score + 0.5 * move);
            // A tooth at which S cancels to nothing adds nothing, though its derivatives are not numbers.
            _weight[j] = Lanes.Select(log > -1e300, log, double.NegativeInfinity);
            largest = Lanes.Max(largest, _weight[j]);
        }
        SetRatios(work.Latents[work.Size.SubjectLatents - 1]);
        (hitBar, _bar) = (default, default);
        for (var j = 0; j < teeth; j++)
        {
            Lanes sum = 0,
                lean = 0;
            for (var d = j - teeth + 1; d <= j; d++)
                (sum, lean) = (sum + _ratio[d + teeth - 1], lean + d * _ratio[d + teeth - 1]);
            var (counts, share) = (_weight[j] > largest - 700, 1 / sum);
            var weight = _weight[j] = Lanes.Select(counts, share * LaneMath.Exp(_weight[j] - largest), 0);
            var (startBar, driftBar) = (
                Lanes.Select(counts, weight * _bars[j].LogStart, 0),
                Lanes.Select(counts, weight * _bars[j].Drift, 0)
            );
            var move = Offset(j) * start.Scale;
            total += weight;
            hitBar.LogStart += startBar;
            hitBar.Drift += driftBar;
            hitBar.DriftVariance += Lanes.Select(counts, weight * _bars[j].DriftVariance, 0);
            _bar.Sd += startBar * move;
            _bar.Slope += driftBar * move;
            _bar.Score -= weight * move;
            _bar.LogScale +=
                move * (startBar * start.Sd + driftBar * start.Slope - weight * (start.Score + move));
            _bar.Latent += weight * lean * share;
        }
        var inverse = 1 / total;
        (hitBar.LogStart, hitBar.Drift, hitBar.DriftVariance) = (
            inverse * hitBar.LogStart,
            inverse * hitBar.Drift,
            inverse * hitBar.DriftVariance
        );
        (_bar.Sd, _bar.Slope, _bar.Score, _bar.LogScale) = (
            inverse * _bar.Sd,
            inverse * _bar.Slope,
            inverse * _bar.Score,
            inverse * _bar.LogScale
        );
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

    private double Offset(int tooth) => (tooth - 0.5 * (teeth - 1)) * Spacing;

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void SetRatios(in Lanes middle)
    {
        var up = LaneMath.Exp(-Spacing / (Width * Width) * middle);
        var (down, bend) = (1 / up, _bend);
        _ratio[teeth - 1] = 1;
        for (var d = 1; d < teeth; d++, bend *= _bend * _bend)
        {
            _ratio[teeth - 1 + d] = bend * up * _ratio[teeth - 2 + d];
            _ratio[teeth - 1 - d] = bend * down * _ratio[teeth - d];
        }
    }
}
