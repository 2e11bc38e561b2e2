using JointThReg.Numerics;

namespace JointThReg.Likelihood.Steps;

/// <summary>log y0, and the mean (z) and variance (v) of the drift given it; or their adjoints.</summary>
internal struct HitState
{
    public Lanes LogStart;
    public Lanes Drift;
    public Lanes DriftVariance;
}
