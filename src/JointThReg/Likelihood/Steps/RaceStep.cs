using System.Runtime.CompilerServices;
using JointThReg.Numerics;

namespace JointThReg.Likelihood.Steps;

/// <summary>
/// The likelihood of one time and cause at one value of the ε of a <see cref="FactorStep"/>, with its gradient: the own cause's density times the
/// others' S, or for a censored subject every cause's S.
/// </summary>
/// <remarks>
/// An event confines ε to a thin slab, so the sampled ε is carried there in two moves. Its part along the own cause's log y0 is the w of a
/// <see cref="StartStep"/>. What the own drift has beyond that is then given its exact normal posterior, which leaves the density with the drift
/// integrated out. Neither move divides by the drift's variance, so they hold however few random effects there are.
/// </remarks>
internal sealed class RaceStep(Workspace work)
{
    /// <summary>Added to the variance of log y0, which is 0 for a cause that omits every random effect from it.</summary>
    public const double LeastVariance = 1e-30;

    private readonly int _count = work.Size.Effects;
    private readonly int _causes = work.Size.Causes;
    private readonly StartStep _start = new(work);

    /// <summary>The own cause's two rows.</summary>
    private readonly LaneArray _own = work.Arena.Take(2 * (work.Size.Effects + 1));
    private readonly LaneArray _ownBar = work.Arena.Take(2 * (work.Size.Effects + 1));
    private EventMoments _moments;

    /// <summary>Picks each lane's own cause.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public void Begin(SubjectBlock block, LaneArray rows)
    {
        var (count, start, drift) = (_count, _own, _own.From(_count + 1));
        _own.Clear(2 * (count + 1));
        for (var c = 0; c < _causes; c++)
            _own.AddScaled(block.OwnCause[c], rows.From(2 * c * (count + 1)), 2 * (count + 1));
        (_moments.StartMean, _moments.DriftMean) = (start[count], drift[count]);
        _moments.StartVariance = start.Dot(start, count) + LeastVariance;
        (_moments.Covariance, _moments.DriftVariance) = (start.Dot(drift, count), drift.Dot(drift, count));
    }

    /// <returns>The log likelihood, with the Jacobian and the change of ε's log prior that the moves bring.</returns>
    /// <param name="outcome">On the own cause's clock.</param>
    /// <param name="times">On each cause's clock.</param>
    /// <param name="moved">Gets the moved ε, and then a 1.</param>
    /// <param name="bar">Gets the adjoints of the rows, and then of ε.</param>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public Lanes Evaluate(
        SubjectBlock block,
        in Outcomes outcome,
        LaneArray times,
        LaneArray rows,
        LaneArray sampled,
        LaneArray moved,
        LaneArray bar
    )
    {
        var (count, start, drift, time) = (_count, _own, _own.From(_count + 1), outcome.Time);
        var inverseSd = 1 / Lanes.Sqrt(_moments.StartVariance);
        var w = start.Dot(sampled, count) * inverseSd;
        var total = _start.Forward(outcome, _moments, w, out var hit) + 0.5 * w * w;
        var (y0, slope) = (LaneMath.Exp(hit.LogStart), _start.Slope);
        var (noise, widening) = (drift.Dot(sampled, count) - slope * w, 1 + hit.DriftVariance * time);
        var (shrink, root) = (outcome.Event / widening, Lanes.Sqrt(widening));
        var (miss, gain) = ((y0 + hit.Drift * time) * shrink, outcome.Event * time / (root + widening));
        var alongDrift = -miss - gain * noise;
        var alongStart = (_start.Score - w - slope * alongDrift) * inverseSd;
        for (var i = 0; i < count; i++)
            moved[i] = sampled[i] + alongStart * start[i] + alongDrift * drift[i];
        moved[count] = 1;
        HitState hitBar = default;
        if (outcome.AnyEvent)
        {
            total += outcome.Event * HitStep.LogDensity(hit, time, out hitBar);
            (hitBar.LogStart, hitBar.Drift, hitBar.DriftVariance) = (
                outcome.Event * hitBar.LogStart,
                outcome.Event * hitBar.Drift,
                outcome.Event * hitBar.DriftVariance
            );
        }
        total += Survive(block, outcome, times, rows, moved, bar);

        var movedBar = bar.From(2 * _causes * (count + 1));
        var scoreBar = start.Dot(movedBar, count) * inverseSd;
        var alongDriftBar = drift.Dot(movedBar, count) - slope * scoreBar;
        var noiseBar = -alongDriftBar * gain;
        hitBar.LogStart -= alongDriftBar * shrink * y0;
        hitBar.Drift -= alongDriftBar * shrink * time;
        hitBar.DriftVariance +=
            alongDriftBar * miss * shrink * time - noiseBar * noise * gain * (1 + 0.5 / root);
        StartBar more = new()
        {
            Score = scoreBar,
            Sd = -scoreBar * alongStart,
            Slope = -scoreBar * alongDrift - noiseBar * w,
        };
        var wBar =
            _start.Reverse(outcome, hitBar, more, out var momentsBar) + w - scoreBar - noiseBar * slope;
        var (dotBar, varianceBar) = (
            wBar * inverseSd,
            2 * momentsBar.StartVariance - wBar * w * inverseSd * inverseSd
        );
        var (startBar, driftBar) = (_ownBar, _ownBar.From(count + 1));
        for (var i = 0; i < count; i++)
        {
            startBar[i] =
                alongStart * movedBar[i]
                + dotBar * sampled[i]
                + varianceBar * start[i]
                + momentsBar.Covariance * drift[i];
            driftBar[i] =
                alongDrift * movedBar[i]
                + noiseBar * sampled[i]
                + 2 * momentsBar.DriftVariance * drift[i]
                + momentsBar.Covariance * start[i];
            movedBar[i] += dotBar * start[i] + noiseBar * drift[i];
        }
        (startBar[count], driftBar[count]) = (momentsBar.StartMean, momentsBar.DriftMean);
        for (var c = 0; c < _causes; c++)
            bar.From(2 * c * (count + 1)).AddScaled(block.OwnCause[c], _ownBar, 2 * (count + 1));
        return total;
    }

    /// <summary>The log S of the causes that did not come. Sets the adjoints of the rows and of the moved ε.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private Lanes Survive(
        SubjectBlock block,
        in Outcomes outcome,
        LaneArray times,
        LaneArray rows,
        LaneArray moved,
        LaneArray bar
    )
    {
        var (width, movedBar) = (_count + 1, bar.From(2 * _causes * (_count + 1)));
        bar.Clear(2 * _causes * width + _count);
        Lanes total = 0;
        for (var c = 0; c < _causes; c++)
        {
            if (c == block.SharedCause)
                continue;
            var (start, drift) = (rows.From(2 * c * width), rows.From((2 * c + 1) * width));
            var outlived = outcome.Censored + outcome.Event * (1 - block.OwnCause[c]) > 0;
            HitState hit = new() { LogStart = start.Dot(moved, width), Drift = drift.Dot(moved, width) };
            total += Lanes.Select(outlived, HitStep.LogSurvival(hit, times[c], out var own), 0);
            var (startBar, driftBar) = (
                Lanes.Select(outlived, own.LogStart, 0),
                Lanes.Select(outlived, own.Drift, 0)
            );
            bar.From(2 * c * width).AddScaled(startBar, moved, width);
            bar.From((2 * c + 1) * width).AddScaled(driftBar, moved, width);
            movedBar.AddScaled(startBar, start, _count);
            movedBar.AddScaled(driftBar, drift, _count);
        }
        return total;
    }
}
