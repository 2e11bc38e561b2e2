using JointThReg.Data;
using JointThReg.Likelihood.Start;
using JointThReg.Model.Parameters;

namespace JointThReg.Likelihood.Marginal;

/// <summary>A fit's scale and population draws, under which any subject can be integrated. All threads share one.</summary>
internal sealed class FittedModel
{
    public FittedModel(Cohort cohort, IEnumerable<Population> draws)
    {
        (Cohort, Standard) = (cohort, new StandardCohort(cohort));
        (Size, Rough) = (new Dimensions(Standard.Shape), new RoughFit(Standard));
        Populations = [.. draws];
        Draws = [.. Populations.Select(draw => KernelDraw.Of(draw, Standard, Size))];
        Centre = [.. Draws[0].Inputs.Select((_, i) => Draws.Average(draw => draw.Inputs[i]))];
    }

    public Cohort Cohort { get; }

    public StandardCohort Standard { get; }

    public Dimensions Size { get; }

    public RoughFit Rough { get; }

    /// <summary>The <see cref="Draws"/> in the user's units.</summary>
    public Population[] Populations { get; }

    public KernelDraw[] Draws { get; }

    /// <summary>The mean of the draws' inputs. It only guides the sampling of a subject, so it need not be a valid draw.</summary>
    public double[] Centre { get; }
}
