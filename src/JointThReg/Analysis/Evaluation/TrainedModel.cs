using JointThReg.Analysis.Prediction;
using JointThReg.Fitting;
using JointThReg.Likelihood.Marginal;

namespace JointThReg.Analysis.Evaluation;

/// <summary>What an evaluation needs of a fit, whether just sampled or stored.</summary>
/// <param name="Failed">Whether it did not converge.</param>
internal sealed record TrainedModel(FittedModel Model, IEnumerable<string> Warnings, bool Failed)
{
    public static TrainedModel Of(Fit fit) =>
        new(
            new(
                fit.Cohort,
                new PopulationDraws(fit.Shape, fit.Posterior.Chains).Thin(Predictor.PopulationDraws)
            ),
            fit.WarningTexts,
            fit.Convergence.Failed
        );
}
