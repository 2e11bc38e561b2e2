using JointThReg.Likelihood.Start;
using JointThReg.Model.Parameters;
using JointThReg.Numerics;
using JointThReg.Specification;
using MathNet.Numerics.Distributions;

namespace JointThReg.Likelihood.Coordinates;

/// <summary>
/// Population parameters that belong together: their coordinates, prior, starting values and units. A block holds
/// its parameters on the unit-free scale, and finds their places by their <see cref="Family"/>.
/// </summary>
internal abstract class ParameterBlock(StandardCohort cohort)
{
    protected StandardCohort Cohort => cohort;

    protected ModelShape Shape => cohort.Shape;

    protected Scaling Scaling => cohort.Scaling;

    protected PriorSpec Priors => cohort.Priors;

    /// <summary>The paper's priors are stated in the user's units, the default ones on the unit-free scale.</summary>
    protected bool IsPaper => cohort.Priors.Set == PriorSet.Paper;

    /// <summary>Sets the parameters from the population's unconstrained coordinates, and adds the log Jacobian.</summary>
    public abstract void Apply(Real[] coordinates, ref Real jacobian);

    /// <summary>Up to a constant.</summary>
    public abstract void AddLogPrior(ref Real total);

    /// <summary>Sets each of its variables' own prior density, in the user's units.</summary>
    public abstract void SetMarginalPriors(Func<double, double>[] densities);

    /// <summary>Sets the range from which a chain draws each of its coordinates at first.</summary>
    public abstract void SetStart(RoughFit rough, (double Centre, double Reach)[] start);

    /// <summary>Writes the parameters in the user's units, with uncentred covariates.</summary>
    public abstract void ToUser(Population population);

    /// <summary>Undoes <see cref="ToUser"/>.</summary>
    public abstract void FromUser(Population population);

    /// <summary>Under LKJ, each correlation of a matrix with this many rows is a symmetric Beta on (−1, 1).</summary>
    protected Func<double, double> LkjMarginal(int rows)
    {
        var shape = Priors.OmegaShape - 1 + rows / 2.0;
        return x => Beta.PDF(shape, shape, (x + 1) / 2) / 2;
    }

    protected static Real Positive(Real log, ref Real jacobian)
    {
        jacobian += log;
        return log.Exp();
    }

    protected static Real NormalKernel(Real x, double sd) => -0.5 / (sd * sd) * x.Square();

    protected static Real CauchyKernel(Real x, double scale) => -(scale * scale + x.Square()).Log();
}
