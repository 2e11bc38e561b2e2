using JointThReg.Numerics;

namespace JointThReg.Likelihood.Steps;

/// <summary>The bivariate normal of log y0 and the drift given a subject's markers, or its adjoint.</summary>
internal struct EventMoments
{
    public Lanes StartMean;
    public Lanes DriftMean;
    public Lanes StartVariance;
    public Lanes Covariance;
    public Lanes DriftVariance;
}
