using System.Runtime.CompilerServices;
using JointThReg.Numerics;

namespace JointThReg.Likelihood.Steps;

/// <summary>
/// From a sampled number w to log y0 and the drift's distribution given it. With log y0 = m + u e and e standard
/// normal, the drift has mean z0 + k e. An event can pin e down closely, so there e = shift + scale × w, which
/// leaves w near standard normal; a censored subject has e = w, unless a <see cref="SurvivorStep"/> places it.
/// </summary>
/// <remarks>
/// With c = −z0 t and V = t (1 + v t), the event's density peaks at y* = (c + S)/2, S = √(c² + 4V), where its
/// curvature in log y0 is τ = 1 + y*²/V. Shift and scale come from the second-order expansion about that ridge.
/// Expanding in y0 about exp(m) instead misplaces early events, which costs divergences and half the ESS.
/// An event in an interval counts as one at its middle, with V widened by what the drift covers in a uniform time there.
/// </remarks>
/// <param name="fades">
/// For a wide <see cref="CombStep"/>, whose middle then takes only (1 − scale²)² of the shift. Where the event hardly narrows e, as for late
/// entrants, the shift of an outlying event swings by whole SDs as the coefficients move, and would drag the comb off the subject's posterior.
/// </param>
/// <param name="combed">
/// Under a <see cref="CombStep"/>, an unusually late event has e = w. The expansion misplaces it by up to 30 SDs, by a shift that swings so
/// with the coefficients that one such subject in a thousand would hold them back more than all the others do.
/// </param>
internal sealed class StartStep(Workspace work, bool fades = false, bool combed = false)
{
    private readonly ProcessLayout _at = work.At.Processes[0];

    private readonly SurvivorStep? _survivors = work.Size.FrailtyEffect is null ? null : new();
    private Lanes _sd;
    private Lanes _slope;
    private Lanes _score;
    private Lanes _inverseSd;
    private Lanes _inverseNoise;
    private Lanes _inverseRoot;
    private Lanes _peak;
    private Lanes _inversePeak;
    private Lanes _curvature;
    private Lanes _gain;
    private Lanes _miss;
    private Lanes _shift;
    private Lanes _scale;
    private Lanes _share = 1;

    /// <summary>u.</summary>
    public ref readonly Lanes Sd => ref _sd;

    /// <summary>k.</summary>
    public ref readonly Lanes Slope => ref _slope;

    /// <summary>e.</summary>
    public ref readonly Lanes Score => ref _score;

    /// <summary>How far e moves for a unit of w.</summary>
    public ref readonly Lanes Scale => ref _scale;

    /// <summary>Returns e's log prior and the log Jacobian.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public Lanes Forward(in Outcomes outcome, in EventMoments moments, in Lanes sampled, out HitState hit)
    {
        if (work.Size.StartEffects.Length == 0)
        {
            // No random effect moves log y0, so there is no e, and conditioning on it must change nothing.
            (_sd, _slope, _score) = (1, 0, 0);
            hit = new()
            {
                LogStart = moments.StartMean,
                Drift = moments.DriftMean,
                DriftVariance = Lanes.Max(moments.DriftVariance, 0),
            };
            return 0;
        }
        _sd = Lanes.Sqrt(moments.StartVariance);
        // With a single random effect the SD takes its loading's sign, or k would jump as that crosses 0.
        if (work.Size is { StartEffects: [var only], HasCauses: false })
            _sd = Lanes.Select(work.Inputs[_at.StartLoading + only] < 0, -_sd, _sd);
        _inverseSd = 1 / _sd;
        _slope = moments.Covariance * _inverseSd;
        hit.DriftVariance = Lanes.Max(moments.DriftVariance - _slope * _slope, 0);

        _score = sampled;
        (_scale, _shift) = (1, 0);
        if (Places(outcome))
            Standardise(outcome, moments, hit.DriftVariance);
        hit.LogStart = moments.StartMean + _sd * _score;
        hit.Drift = moments.DriftMean + _slope * _score;
        return (Places(outcome) ? LaneMath.Log(_scale) : default) - 0.5 * _score * _score;
    }

    /// <param name="more">From a <see cref="CombStep"/>; otherwise zeros.</param>
    /// <returns>The adjoint of w.</returns>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public Lanes Reverse(in Outcomes outcome, in HitState hitBar, in StartBar more, out EventMoments bar)
    {
        if (work.Size.StartEffects.Length == 0)
        {
            bar = new()
            {
                StartMean = hitBar.LogStart,
                DriftMean = hitBar.Drift,
                DriftVariance = hitBar.DriftVariance,
            };
            return 0;
        }
        var scoreBar = hitBar.LogStart * _sd + hitBar.Drift * _slope - _score + more.Score;

        // Until the last lines, StartVariance and Covariance hold the adjoints of u and k.
        bar.StartMean = hitBar.LogStart;
        bar.DriftMean = hitBar.Drift;
        bar.StartVariance = hitBar.LogStart * _score + more.Sd;
        bar.Covariance = hitBar.Drift * _score + more.Slope;
        bar.DriftVariance = hitBar.DriftVariance;
        if (Places(outcome))
            ReverseStandardise(outcome, scoreBar, 1 + more.LogScale, ref bar);

        bar.Covariance = (bar.Covariance - 2 * bar.DriftVariance * _slope) * _inverseSd;
        bar.StartVariance = 0.5 * (bar.StartVariance - bar.Covariance * _slope) * _inverseSd;
        return scoreBar * _scale + more.Latent;
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private ref readonly Lanes Pinned(in Outcomes outcome) =>
        ref combed ? ref outcome.UsualEvent : ref outcome.Event;

    private bool Places(in Outcomes outcome) => outcome.AnyEvent || _survivors is not null;

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void Standardise(in Outcomes outcome, in EventMoments moments, in Lanes driftVariance)
    {
        ref readonly var time = ref outcome.Time;
        var fall = -moments.DriftMean * time;
        var noise = time * (1 + driftVariance * time) + outcome.Blur * fall * fall;
        var root = Lanes.Sqrt(fall * fall + 4 * noise);
        _inverseNoise = 1 / noise;
        _inverseRoot = 1 / root;
        _peak = 0.5 * (fall + root);
        _inversePeak = 1 / _peak;
        _curvature = 1 + _peak * _peak * _inverseNoise;
        var lean = _slope * time;
        _gain = _sd + lean * _inverseRoot;
        _miss = LaneMath.Log(_peak) - moments.StartMean;
        var precision =
            1 + Pinned(outcome) * (lean * lean * _inversePeak * _inverseRoot + _curvature * _gain * _gain);
        _scale = 1 / Lanes.Sqrt(precision);
        _shift = Pinned(outcome) * (_curvature * _gain * _miss - lean * _inversePeak) * _scale * _scale;
        if (outcome.AnyCensored)
            _survivors?.Forward(outcome.Censored, _curvature, _gain, _miss, ref _shift, ref _scale);
        if (fades)
            _share = (1 - _scale * _scale) * (1 - _scale * _scale);
        _score = _share * _shift + _scale * _score;
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void ReverseStandardise(
        in Outcomes outcome,
        in Lanes scoreBar,
        in Lanes logScaleBar,
        ref EventMoments bar
    )
    {
        ref readonly var time = ref outcome.Time;
        var lean = _slope * time;
        var variance = Pinned(outcome) * _scale * _scale;
        var shiftBar = scoreBar * _share;
        var wholeLogScaleBar = logScaleBar + scoreBar * (_score - _share * _shift);
        if (fades)
            wholeLogScaleBar -= 4 * scoreBar * _shift * _scale * _scale * (1 - _scale * _scale);
        var pullBar = shiftBar * variance;
        var precisionBar = -0.5 * variance * (wholeLogScaleBar + 2 * shiftBar * _shift);
        var curvatureBar = _gain * (pullBar * _miss + precisionBar * _gain);
        var gainBar = _curvature * (pullBar * _miss + 2 * precisionBar * _gain);
        var missBar = pullBar * _curvature * _gain;
        if (outcome.AnyCensored)
            _survivors?.Reverse(shiftBar, wholeLogScaleBar, ref curvatureBar, ref gainBar, ref missBar);
        var bendBar = precisionBar * lean * _inversePeak * _inverseRoot;

        // The adjoint of log y*: its derivative is 1/S in c and 1/(y* S) in V.
        var logPeakBar =
            missBar + (pullBar * _inversePeak - bendBar) * lean + 2 * curvatureBar * (_curvature - 1);
        var logRootBar = -lean * (bendBar + gainBar * _inverseRoot);
        var fallBar = _inverseRoot * (logPeakBar + logRootBar * (2 * _peak * _inverseRoot - 1));
        var noiseBar =
            _inverseRoot * (logPeakBar * _inversePeak + 2 * logRootBar * _inverseRoot)
            - curvatureBar * (_curvature - 1) * _inverseNoise;

        bar.StartMean -= missBar;
        if (outcome.AnyInterval)
            fallBar += 2 * noiseBar * outcome.Blur * (2 * _peak - 1 / _inverseRoot);
        bar.DriftMean -= fallBar * time;
        bar.StartVariance += gainBar;
        bar.Covariance += (2 * bendBar + gainBar * _inverseRoot - pullBar * _inversePeak) * time;
        bar.DriftVariance += noiseBar * time * time;
    }
}
