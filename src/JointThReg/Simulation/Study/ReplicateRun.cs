using System.Diagnostics;
using JointThReg.Analysis.Curves;
using JointThReg.Data;
using JointThReg.Draws;
using JointThReg.Fitting;
using JointThReg.Numerics;
using JointThReg.Sampling;
using JointThReg.Specification;

namespace JointThReg.Simulation.Study;

internal static class ReplicateRun
{
    /// <summary>A cohort that cannot be fitted is a result. A failing machine or a bug is not, and throws.</summary>
    public static async Task<Replicate> RunAsync(
        StudyPlan plan,
        int number,
        FitMethod method,
        ISamplingEngine engine,
        CancellationToken cancellation
    )
    {
        var (replicate, clock) = (new Replicate(number, method, plan.SeedOf(number)), Stopwatch.StartNew());
        try
        {
            var cohort = Simulator.Run(plan.Design.WithTrueSpec(), plan.Size, replicate.Seed).Cohort;
            if (!cohort.Subjects.Any(subject => subject.HadEvent))
                return replicate with { Error = "No subject had the event." };
            if (
                cohort.Covariates.FirstOrDefault(covariate => LacksVariety(cohort, covariate)) is { } constant
            )
                return replicate with
                {
                    Error = $"The covariate {Spelling.Quote(constant.Name)} does not vary, or lacks a level.",
                };
            var fitter = new Fitter(engine, plan.Sampling with { Seed = replicate.Seed }, new Unobserved());
            var fit = await fitter.RunAsync(cohort, method, cancellation);
            ConvergenceReport[] stages =
            [
                .. new[] { fit.Convergence, fit.FirstStage?.Convergence }.OfType<ConvergenceReport>(),
            ];
            return replicate with
            {
                Converged =
                    fit.Convergence.TargetsMet
                    && stages.All(stage => stage.DivergentShare <= ConvergenceReport.FailingDivergentShare),
                RanAway = fit.Warnings.Any(warning => warning.Kind == WarningKind.Runaway),
                MaxRhat = stages.Select(stage => stage.MaxRhat).Aggregate(Math.Max),
                MinEss = stages.Min(stage => Math.Min(stage.MinEssBulk, stage.MinEssTail)),
                Divergences = stages.Sum(stage => stage.Divergences),
                Seconds = clock.Elapsed.TotalSeconds,
                Warnings =
                [
                    .. from warning in fit.Warnings
                    where warning.Kind != WarningKind.TwoStage
                    select $"{warning}",
                ],
                Estimates = plan.Design.Effect is { } effect
                    ? [.. fit.Summaries, Estimate(effect, fit)]
                    : fit.Summaries,
            };
        }
        catch (Exception exception)
            when (exception is InputException or NumericalException
                // CmdStan's failures are mostly the machine's: a compiler, a disk or a signal.
                || (exception is EngineException && engine is BuiltinEngine)
            )
        {
            cancellation.ThrowIfCancellationRequested();
            return replicate with { Error = exception.Message, Seconds = clock.Elapsed.TotalSeconds };
        }
    }

    private static VariableSummary Estimate(PlannedEffect planned, Fit fit)
    {
        const double None = double.NaN;
        var found = CohortEffects
            .Of(fit.Cohort, new PopulationDraws(fit.Shape, fit.Posterior.Chains), planned.Time)
            .Find(effect =>
                (effect.Term, effect.Contrast, effect.Measure)
                == (planned.Term, planned.Contrast, planned.Measure)
            );
        return found?.Posterior is var (mean, lower, median, upper)
            ? new(PlannedEffect.Variable, mean, None, lower, median, upper, None, None, None, None)
            : throw new InputException(
                $"This cohort has too few values of '{planned.Term}' for its effect.",
                "Raise --size."
            );
    }

    private static bool LacksVariety(Cohort cohort, Covariate covariate) =>
        cohort
            .Subjects.DistinctBy(subject => new ValueList<double>(
                subject.Covariates[covariate.ColumnsAmong(cohort.Covariates)]
            ))
            .Count() <= covariate.ColumnCount;
}
