using JointThReg.Numerics;

namespace JointThReg.Likelihood.Steps;

/// <summary>Adjoints of the values of a <see cref="StartStep"/>, and of its sampled number.</summary>
internal struct StartBar
{
    public Lanes Sd;
    public Lanes Slope;
    public Lanes Score;
    public Lanes LogScale;
    public Lanes Latent;
}
