using JointThReg.Analysis.Curves;
using JointThReg.Draws;
using JointThReg.Fitting;
using JointThReg.Sampling;
using JointThReg.Simulation;
using JointThReg.Simulation.Study;
using JointThReg.Specification;

namespace JointThReg.Benchmarks.Effects;

/// <summary>How often the effects' 95% intervals hold the truth. docs/validation.md has the results.</summary>
internal static class CoverageStudy
{
    public const string Argument = "effects";

    private const int Trials = 100;
    private const int FirstSeed = 3001;

    public static async Task<int> RunAsync(string designFile)
    {
        var design = Designs.Load(designFile);
        var (results, converged) = (new List<(int Seed, Effect Effect, bool Covers)>(), 0);
        foreach (var seed in Enumerable.Range(FirstSeed, Trials))
        {
            var cohort = Simulator.Run(design, design.Size, seed).Cohort;
            var sampling = StudyPlan.DefaultSampling with
            {
                Chains = 2,
                MaxDraws = 2000,
                Seed = seed,
                Threads = 1,
            };
            var fit = await new Fitter(new BuiltinEngine(), sampling, new Unobserved()).RunAsync(
                cohort,
                FitMethod.Joint,
                CancellationToken.None
            );
            converged += fit.Convergence.Failed ? 0 : 1;
            // The effects describe the trial's own subjects, so each trial has its own truth.
            ChainDraws truth = new(
                1,
                [.. fit.Shape.Variables.Select(v => v.Name)],
                [design.Truth.Flatten()],
                []
            );
            var time = CohortEffects.UsualTime(cohort);
            results.AddRange(
                CohortEffects
                    .Of(cohort, new(fit.Shape, fit.Posterior.Chains), time)
                    .Zip(CohortEffects.Of(cohort, new(fit.Shape, [truth]), time), (own, exact) =>
                        (
                            seed,
                            own,
                            own.Posterior.Lower <= exact.Posterior.Mean
                                && exact.Posterior.Mean <= own.Posterior.Upper
                        )
                    )
            );
            Console.Error.WriteLine($"Seed {seed}: R-hat {fit.Convergence.MaxRhat:F3} in {fit.Seconds:F0} s");
        }

        var terms = results.Select(one => one.Effect.Term).Distinct().ToList();
        Console.WriteLine(
            $"| Measure | {string.Join(" | ", terms)} | All |\n|---|---|{string.Concat(terms.Select(_ => "---|"))}"
        );
        foreach (var measure in results.GroupBy(one => one.Effect.Measure))
        {
            var cells = measure.GroupBy(one => one.Effect.Term).Select(term => $"{Percent(term):F0}");
            Console.WriteLine($"| `{measure.Key}` | {string.Join(" | ", cells)} | {Percent(measure):F1} |");
        }
        var error =
            MathNet.Numerics.Statistics.Statistics.StandardDeviation(
                results.GroupBy(one => one.Seed).Select(Percent)
            ) / Math.Sqrt(Trials);
        Console.WriteLine(
            $"\nCoverage {Percent(results):F1}% (standard error {error:F1}) of {results.Count} intervals; {converged} of {Trials} fits converged, and all count."
        );
        return Percent(results) is >= 91 and <= 98 ? 0 : 1;

        static double Percent(IEnumerable<(int Seed, Effect Effect, bool Covers)> some) =>
            100 * some.Average(one => one.Covers ? 1 : 0);
    }
}
