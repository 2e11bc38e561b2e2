using JointThReg.Likelihood.Coordinates;
using JointThReg.Likelihood.Steps;
using JointThReg.Model.Parameters;
using JointThReg.Numerics;

namespace JointThReg.Likelihood.Marginal;

/// <summary>A population draw as the kernel takes it.</summary>
/// <param name="LogConstant">The terms of one subject's log density that the kernel leaves to the population.</param>
internal sealed record KernelDraw(double[] Inputs, double LogConstant)
{
    public static KernelDraw Of(Population draw, StandardCohort cohort, Dimensions size)
    {
        var standard = new PopulationTransform(cohort, size);
        standard.FromUser(draw);
        var inputs = new KernelInputs(standard, cohort.Shape.Subject, size, Lanes.Width, hasEntry: true);
        var constant = inputs.Compute().Value / Lanes.Width;
        return new(Array.ConvertAll(inputs.Values, input => input.Value), constant);
    }
}
