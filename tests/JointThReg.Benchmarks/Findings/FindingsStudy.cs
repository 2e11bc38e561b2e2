using System.Text.Json;
using JointThReg.Analysis.Curves;
using JointThReg.Analysis.Sensitivity;
using JointThReg.Analysis.Verdicts;
using JointThReg.Files;
using JointThReg.Fitting;
using JointThReg.Sampling;
using JointThReg.Specification;

namespace JointThReg.Benchmarks.Findings;

/// <summary>How often a term with no effect is given one, and whether the fits converge. docs/validation.md has the results.</summary>
internal static class FindingsStudy
{
    public const string Argument = "findings";

    /// <param name="data">Has the public data sets.</param>
    /// <param name="folder">Keeps each fit's result, so that a stopped study goes on.</param>
    /// <param name="prefixes">Of the results' file names, to run only those; none for all.</param>
    public static async Task<int> RunAsync(string data, string folder, string[] prefixes)
    {
        Directory.CreateDirectory(folder);
        List<Trial> trials = [.. Trials.All(new(data))];
        var wanted = trials.Where(trial =>
            prefixes is [] || prefixes.Any(prefix => trial.File.StartsWith(prefix, StringComparison.Ordinal))
        );
        await Parallel.ForEachAsync(
            wanted.Where(trial => !File.Exists(In(trial))).OrderBy(trial => trial.Seed),
            async (trial, cancellation) =>
            {
                var result = await FitAsync(trial, cancellation);
                await File.WriteAllTextAsync(In(trial), Json.Text(result), cancellation);
                Console.Error.WriteLine(
                    $"{trial.File}: {result.Draws} draws a chain in {result.Seconds:F0} s, R-hat {result.Rhat:F3}{(result.Converged ? "" : ", not converged")}"
                );
            }
        );

        foreach (var part in trials.Where(trial => File.Exists(In(trial))).GroupBy(trial => trial.Part))
        {
            Console.WriteLine(
                $"\n## {part.Key}\n\n| Cohorts | Fits | Converged | Started again | Median seconds | Intervals | Excluding 0 | Verdicts | Of a single fit |\n|---|---|---|---|---|---|---|---|---|"
            );
            foreach (
                var row in part.GroupBy(
                    trial => trial.Row,
                    trial =>
                        JsonSerializer.Deserialize<TrialResult>(File.ReadAllText(In(trial)), Json.Options)!
                )
            )
                Console.WriteLine(Row(row.Key, [.. row]));
        }
        return 0;

        string In(Trial trial) => Path.Combine(folder, trial.File);
    }

    private static async Task<TrialResult> FitAsync(Trial trial, CancellationToken cancellation)
    {
        var sampling = trial.Sampling with { Seed = trial.Seed, Threads = 1 };
        var fit = await new Fitter(new BuiltinEngine(), sampling, new Unobserved()).RunAsync(
            trial.Cohort(),
            FitMethod.Joint,
            cancellation
        );
        // A null term must not escape being found just because its fit was cut short.
        var passing = fit.Convergence with
        {
            MaxRhat = 1,
            MinEssBulk = double.MaxValue,
            Divergences = 0,
            Undefined = [],
        };
        var findings = FitFindings
            .Of(trial.Part == Trials.PlainPart ? fit with { Convergence = passing } : fit)
            .Terms;
        var verdicts =
            trial.Part == Trials.Sensitivity
                ? (await SensitivityPlan.RunAsync(fit, sampling, cancellation)).Findings.ToDictionary(
                    finding => finding.Term,
                    finding => finding.Verdict.ToString()
                )
                : findings.ToDictionary(finding => finding.Term.Term, finding => finding.Verdict.ToString());
        var terms =
            from effect in findings.SelectMany(finding => finding.Effects)
            where effect.Measure == CohortEffects.EventFreeTime
            where
                trial.Terms is []
                    ? effect.Term.EndsWith(".variability", StringComparison.Ordinal)
                    : trial.Terms.Contains(effect.Term)
            select new TrialResult.Term(
                effect.Term,
                effect.Posterior,
                verdicts[effect.Term].ToLowerInvariant()
            );
        var report = fit.Convergence;
        return new(
            report is { TargetsMet: true, Failed: false },
            report.MaxRhat,
            fit.Posterior.Chains[0].Rows.Count,
            report.FalseStarts.Count,
            fit.Seconds,
            CohortEffects.UsualTime(fit.Cohort),
            [.. terms]
        );
    }

    private static string Row(string name, TrialResult[] fits)
    {
        var terms = fits.SelectMany(fit => fit.Terms).ToList();
        object[] cells =
        [
            name,
            fits.Length,
            fits.Count(fit => fit.Converged),
            fits.Sum(fit => fit.FalseStarts),
            $"{fits.Select(fit => fit.Seconds).Order().ElementAt(fits.Length / 2):F0}",
            terms.Count,
            terms.Count(term => term.Gain.Lower > 0 || term.Gain.Upper < 0),
            string.Join(
                ", ",
                terms
                    .CountBy(term => term.Verdict)
                    .OrderBy(count => count.Key, StringComparer.Ordinal)
                    .Select(count => $"{count.Value} {count.Key}")
            ),
            fits is [var only]
                ? $"R-hat {only.Rhat:F3} in {only.Draws} draws; by {only.Time}: "
                    + string.Join(
                        "; ",
                        terms.Select(term =>
                            $"{term.Name} {term.Gain.Mean:G3} ({term.Gain.Lower:G3} to {term.Gain.Upper:G3})"
                        )
                    )
                : "",
        ];
        return $"| {string.Join(" | ", cells)} |";
    }
}
