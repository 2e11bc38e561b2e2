using System.Runtime.CompilerServices;
using JointThReg.Numerics;

namespace JointThReg.Likelihood.Steps;

/// <summary>
/// The shift and scale of a censored subject's e in <see cref="StartStep"/>, for a model with a frailty. Outliving a time cuts
/// off the frailest values of e, the more sharply the larger the frailty; left in w, that cut would tie the frailty's size to
/// every censored subject.
/// </summary>
/// <remarks>
/// About the peak of an event's density S is Φ(√τ (gain × e − miss)), so e is skew normal. These are nearly its mean and SD:
/// a softplus stands for the normal's hazard.
/// </remarks>
internal sealed class SurvivorStep
{
    /// <summary>Makes the softplus equal to that hazard at 0.</summary>
    private const double Softness = 1.15;

    private Lanes _reach;
    private Lanes _curvature;
    private Lanes _correlation;
    private Lanes _depth;
    private Lanes _softplus;
    private Lanes _slope;
    private Lanes _variance;

    /// <summary>Adds to the shift and multiplies the scale, in the lanes where <paramref name="censored"/> is 1.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public void Forward(
        in Lanes censored,
        in Lanes curvature,
        in Lanes gain,
        in Lanes miss,
        ref Lanes shift,
        ref Lanes scale
    )
    {
        _curvature = curvature;
        _reach = censored / Lanes.Sqrt(1 / curvature + gain * gain);
        _correlation = _reach * gain;
        _depth = _reach * miss * (1 / Softness);
        _softplus = LaneMath.Softplus(_depth, out _slope);
        _variance = 1 - _correlation * _correlation * _slope;
        shift += Softness * _correlation * _softplus;
        scale *= Lanes.Sqrt(_variance);
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public void Reverse(
        in Lanes shiftBar,
        in Lanes logScaleBar,
        ref Lanes curvatureBar,
        ref Lanes gainBar,
        ref Lanes missBar
    )
    {
        var varianceBar = 0.5 * logScaleBar / _variance;
        var correlationBar = Softness * shiftBar * _softplus - 2 * varianceBar * _correlation * _slope;
        var depthBar =
            _correlation * _slope * (Softness * shiftBar - varianceBar * _correlation * (1 - _slope));
        var logReachBar = correlationBar * _correlation + depthBar * _depth;
        gainBar += _reach * (correlationBar - logReachBar * _correlation);
        missBar += _reach * depthBar * (1 / Softness);
        curvatureBar += 0.5 * logReachBar * _reach * _reach / (_curvature * _curvature);
    }
}
