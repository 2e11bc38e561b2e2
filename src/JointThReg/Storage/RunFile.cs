using System.Runtime.InteropServices;
using JointThReg.Data;
using JointThReg.Fitting;
using JointThReg.Sampling;
using JointThReg.Specification;

namespace JointThReg.Storage;

/// <summary>Writes a fit's <see cref="Manifest"/>.</summary>
internal static class RunFile
{
    /// <summary>Lists every file that the folder has by now as the fit's own, so it is written last.</summary>
    public static void Write(
        string folder,
        Fit fit,
        SamplingOptions options,
        LoadedCohort input,
        IReadOnlyList<string> warnings,
        double totalSeconds,
        ReportOptions report
    )
    {
        var chains = fit.Posterior.Chains;
        var run = new Manifest
        {
            Versions = new(
                Product.Version,
                Environment.Version.ToString(),
                RuntimeInformation.RuntimeIdentifier
            ),
            Engine = new(fit.Run.Engine, fit.Run.EngineVersion),
            Method = fit.Method,
            Seed = fit.Run.Seed,
            Sampling = SamplingJson.Of(options, chains),
            Inputs = input.Inputs,
            Counts = Json.Of(CohortCounts.Of(input.Cohort)).AsObject(),
            Sample = input.Cohort.SampleSteps,
            Timings = new
            {
                TotalSeconds = Math.Round(totalSeconds, 3),
                FitSeconds = Math.Round(fit.Seconds, 3),
                ChainWarmupSeconds = chains.Select(chain => Math.Round(chain.WarmupSeconds, 3)),
                ChainSamplingSeconds = chains.Select(chain => Math.Round(chain.SamplingSeconds, 3)),
            },
            Diagnostics = Diagnostics.Of(fit.Convergence),
            Variables = fit.Labels,
            Notes = input.Notes,
            Warnings = warnings,
            Files = FitFiles
                .In(folder)
                .ToDictionary(
                    name => name,
                    name => name == FitFiles.Log ? null : Manifest.Hash(Path.Combine(folder, name))
                ),
            FirstStageDiagnostics = fit.FirstStage?.Convergence is { } first ? Diagnostics.Of(first) : null,
            Report = report == new ReportOptions() ? null : report,
        };
        File.WriteAllText(Path.Combine(folder, FitFiles.Run), Json.Text(run));
    }
}
