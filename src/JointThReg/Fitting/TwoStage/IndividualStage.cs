using JointThReg.Data;
using JointThReg.Sampling;
using JointThReg.Specification;

namespace JointThReg.Fitting.TwoStage;

/// <summary>The first stage of tsim: the posterior means of W under the joint model's marker part.</summary>
internal static class IndividualStage
{
    public static async Task<FirstStage> RunAsync(
        Fitter fitter,
        Cohort cohort,
        CancellationToken cancellation
    )
    {
        var builtin = fitter with { Engine = new BuiltinEngine() };
        var fit = await builtin.RunAsync(WithoutEvent(cohort), FitMethod.Joint, cancellation);
        return new(
            cohort,
            [.. fit.Posterior.Subjects.TermMeans.Chunk(fit.Shape.Terms.Count)],
            fit.Summaries,
            fit.Convergence,
            fit.Warnings
        );
    }

    public static Cohort WithoutEvent(Cohort cohort) =>
        cohort with
        {
            ModelsEvent = false,
            Spec = cohort.Spec with { Covariates = [], Predictors = new() },
            Covariates = [],
            Subjects =
            [
                .. cohort.Subjects.Select(subject =>
                    subject with
                    {
                        Time = 0,
                        Entry = 0,
                        Lower = null,
                        HadEvent = false,
                        Covariates = [],
                    }
                ),
            ],
        };
}
