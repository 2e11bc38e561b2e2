using JointThReg.Data;
using JointThReg.Likelihood.Marginal;
using JointThReg.Model.Event;
using JointThReg.Model.Parameters;

namespace JointThReg.Fitting;

/// <summary>The error of a <see cref="MixedEntryStep"/>: its chance of being event-free at entry against a mean over many more points.</summary>
internal static class MixedEntryError
{
    public const int Subjects = 40;

    /// <summary>At each draw, the sum over these subjects of the error in log P(T > entry).</summary>
    public static double[] Of(Cohort cohort, IEnumerable<Subject> late, Population[] draws, int pairs = 4096)
    {
        var (model, errors) = (new FittedModel(cohort, draws), new double[draws.Length]);
        foreach (var subject in late)
        {
            var kernel = new SubjectKernel(model, subject with { Visits = [] });
            var (sample, path) = (
                new CohortSample([subject], draws[0].Shape, [subject.Entry], pairs),
                StatedPath.Of(subject)
            );
            foreach (var (d, draw) in model.Draws.Index())
            {
                kernel.Use(draw.Inputs);
                errors[d] +=
                    kernel.LogEntryChance()
                    - Math.Log(1 - sample.Incidence(draws[d], 0, [], [], path).Sum(own => own[0]));
            }
        }
        return errors;
    }
}
