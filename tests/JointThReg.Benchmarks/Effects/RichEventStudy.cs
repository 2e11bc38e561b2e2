using System.Collections.Concurrent;
using JointThReg.Analysis;
using JointThReg.Analysis.Curves;
using JointThReg.Analysis.Evaluation;
using JointThReg.Analysis.Prediction;
using JointThReg.Data;
using JointThReg.Fitting;
using JointThReg.Sampling;
using JointThReg.Simulation;
using JointThReg.Simulation.Study;
using JointThReg.Specification;

namespace JointThReg.Benchmarks.Effects;

/// <summary>Coverage and calibration with causes, a time-varying covariate, an interaction and sites. docs/validation.md has the results.</summary>
internal static class RichEventStudy
{
    public const string Argument = "rich";

    private const int Cohorts = 40;
    private const int NewSubjects = 150;
    private const double Landmark = 3;
    private const double Horizon = 9;

    /// <param name="files">Design files.</param>
    public static async Task<int> RunAsync(string[] files)
    {
        foreach (var file in files)
        {
            var (design, results) = (Designs.Load(file), new ConcurrentBag<Result>());
            await Parallel.ForEachAsync(Enumerable.Range(1, Cohorts), async (seed, cancellation) =>
                results.Add(await OneAsync(design, seed, cancellation))
            );
            var covered = results
                .SelectMany(result => result.Covered)
                .GroupBy(one => one.Variable, one => one.IsCovered ? 100.0 : 0)
                .ToDictionary(own => own.Key, own => own.Average());
            Console.WriteLine(
                $"\n## {Path.GetFileName(file)}\n\n{results.Count(result => result.Converged)} of {results.Count} converged; mean coverage {covered.Values.Average():F1}%"
            );
            Console.WriteLine(
                string.Join(
                    ", ",
                    covered
                        .GroupBy(own => own.Key.Split('[')[0], own => own.Value)
                        .Select(family => $"{family.Key} {family.Average():F1}")
                )
            );
            foreach (
                var cause in results
                    .SelectMany(result => result.Forecasts)
                    .GroupBy(one => one.Cause, one => one.Forecast)
            )
                Console.WriteLine(
                    $"{cause.Key}: {cause.Count()} new subjects, {Accuracy.Of([.. cause], Horizon)}"
                );
            if (results.Any(result => result.Forecasts.Count > 0))
                Console.WriteLine(
                    $"all causes: {Accuracy.Of([.. results.SelectMany(result => result.Forecasts, (_, one) => one.Forecast)], Horizon)}"
                );
            foreach (
                var coding in results
                    .SelectMany(result => result.Treatment)
                    .GroupBy(one => one.Coding, one => one.Gain)
            )
                Console.WriteLine(
                    $"{coding.Key}: mean gain {coding.Average(gain => gain.Mean):F2}; {coding.Count(gain => gain.Lower > 0 || gain.Upper < 0)} of {coding.Count()} intervals exclude 0"
                );
        }
        return 0;
    }

    private static async Task<Result> OneAsync(Design design, int seed, CancellationToken cancellation)
    {
        var made = Simulator.Run(design, design.Size + NewSubjects, seed);
        var fit = await FitAsync(
            made.Cohort with
            {
                Subjects = [.. made.Cohort.Subjects.Take(design.Size)],
            },
            seed,
            cancellation
        );
        var draws = new PopulationDraws(fit.Shape, fit.Posterior.Chains);
        var result = new Result(fit.Convergence is { TargetsMet: true, Failed: false });
        result.Covered.AddRange(
            fit.Summaries.Zip(made.Truth.Flatten(), (summary, truth) =>
                (summary.Name, summary.Lower <= truth && truth <= summary.Upper)
            )
        );
        if (fit.Shape.HasCauses)
            Predict(made, design.Size, new(new(fit.Cohort, draws.Thin(100)), new()), result);
        if (fit.Shape.TimeVarying is [var treatment] && seed <= Cohorts / 4)
        {
            result.Treatment.Add(("in running time", Gain(fit, treatment)));
            result.Treatment.Add(
                (
                    "ever treated, as a baseline covariate",
                    Gain(await FitAsync(EverTreated(fit.Cohort, treatment), seed, cancellation), treatment)
                )
            );
            if (seed == 1)
                Console.WriteLine(
                    $"True gain: {Gain(fit.Cohort, new(fit.Shape, [new(1, fit.Posterior.Chains[0].Names, [made.Truth.Flatten()], [])]), treatment).Mean:F2}"
                );
        }
        return result;
    }

    /// <summary>Each new subject's uncensored time and cause are known, so nothing is weighted.</summary>
    private static void Predict(SimulatedCohort made, int first, Predictor predictor, Result result)
    {
        foreach (
            var (subject, truth) in made
                .Cohort.Subjects.Zip(made.Subjects)
                .Skip(first)
                .Where(one => one.First.Time > Landmark)
        )
        foreach (
            var (c, (chance, _)) in predictor
                .Chances(Predictor.KnownAt(subject, Landmark, null), [Horizon])
                .Index()
        )
            result.Forecasts.Add(
                (
                    made.Truth.Shape.Causes[c].Name,
                    new(truth.EventTime, true, 1 - chance) { IsRival = truth.Cause != c }
                )
            );
    }

    private static Cohort EverTreated(Cohort cohort, Covariate treatment) =>
        cohort with
        {
            Spec = cohort.Spec with
            {
                TimeVarying = new(),
                Covariates = [.. cohort.Spec.Covariates, new(treatment.Name)],
            },
            Covariates = [.. cohort.Covariates, treatment],
            TimeVarying = [],
            Subjects =
            [
                .. cohort.Subjects.Select(one =>
                    one with
                    {
                        Path = [],
                        Covariates = [.. one.Covariates, .. one.Path[^1].Values],
                    }
                ),
            ],
        };

    private static Estimate Gain(Fit fit, Covariate treatment) =>
        Gain(fit.Cohort, new(fit.Shape, fit.Posterior.Chains), treatment);

    private static Estimate Gain(Cohort cohort, PopulationDraws draws, Covariate treatment) =>
        CohortEffects
            .Of(cohort, draws, Horizon)
            .Single(effect => effect.Term == treatment.Name && effect.Measure == CohortEffects.EventFreeTime)
            .Posterior;

    private static Task<Fit> FitAsync(Cohort cohort, int seed, CancellationToken cancellation) =>
        new Fitter(
            new BuiltinEngine(),
            StudyPlan.DefaultSampling with
            {
                Seed = seed,
                Threads = 1,
                Chains = 2,
                MaxDraws = 3000,
            },
            new Unobserved()
        ).RunAsync(cohort, FitMethod.Joint, cancellation);

    private sealed record Result(bool Converged)
    {
        public List<(string Variable, bool IsCovered)> Covered { get; } = [];

        public List<(string Cause, Forecast Forecast)> Forecasts { get; } = [];

        public List<(string Coding, Estimate Gain)> Treatment { get; } = [];
    }
}
