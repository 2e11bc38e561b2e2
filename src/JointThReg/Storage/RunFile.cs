using System.Runtime.InteropServices;
using System.Text.Json.Nodes;
using JointThReg.Data;
using JointThReg.Files;
using JointThReg.Fitting;
using JointThReg.Specification;

namespace JointThReg.Storage;

/// <summary>run.json. Its keys are spelt out here, so that renaming a property cannot change the format.</summary>
internal static class RunFile
{
    /// <summary>Lists every file that the folder has by now as the fit's own, so it is written last.</summary>
    public static void Write(
        string folder,
        Fit fit,
        LoadedCohort input,
        double totalSeconds,
        ReportOptions? report
    )
    {
        var chains = fit.Posterior.Chains;
        var run = new JsonObject
        {
            ["format"] = Manifest.Format,
            ["format_version"] = Manifest.VersionOf(fit.Method, fit.Source.Spec),
            ["versions"] = new JsonObject
            {
                ["jthr"] = Product.Version,
                ["dotnet"] = Environment.Version.ToString(),
                ["platform"] = RuntimeInformation.RuntimeIdentifier,
            },
            ["engine"] = new JsonObject { ["name"] = fit.Engine.Name, ["version"] = fit.Engine.Version },
            ["method"] = fit.Method.Name(),
            ["seed"] = fit.Options.Seed,
            ["sampling"] = Sampling(fit),
            ["inputs"] = new JsonArray([.. input.Inputs.Select(InputJson.Of)]),
            ["counts"] = Counts(CohortCounts.Of(fit.Source)),
            ["sample"] = new JsonArray([.. fit.Source.SampleSteps.Select(Counts)]),
            ["timings"] = new JsonObject
            {
                ["total_seconds"] = Math.Round(totalSeconds, 3),
                ["fit_seconds"] = Math.Round(fit.Seconds, 3),
                ["chain_warmup_seconds"] = Json.Of(
                    chains.Select(chain => Math.Round(chain.WarmupSeconds, 3))
                ),
                ["chain_sampling_seconds"] = Json.Of(
                    chains.Select(chain => Math.Round(chain.SamplingSeconds, 3))
                ),
            },
            ["diagnostics"] = ConvergenceJson.Of(fit.Convergence),
            ["variables"] = Texts(
                fit.Shape.Variables.Select(variable => (variable.Name, (string?)variable.Label))
            ),
            ["notes"] = Json.Of(input.Notes),
            ["warnings"] = Json.Of(input.Warnings.Concat(fit.Warnings)),
            ["files"] = Texts(
                FitFiles
                    .In(folder)
                    .Select(name =>
                        (name, name == FitFiles.Log ? null : Manifest.Hash(Path.Combine(folder, name)))
                    )
            ),
        };
        if (fit.FirstStage?.Convergence is { } first)
            run["first_stage_diagnostics"] = ConvergenceJson.Of(first);
        if (report is not null)
            run["report"] = Of(report);
        File.WriteAllText(Path.Combine(folder, FitFiles.Run), Json.Text(run));
    }

    public static JsonObject Of(ReportOptions options) =>
        new()
        {
            ["check_times"] = options.CheckTimes is null ? null : Json.Of(options.CheckTimes),
            ["trajectories"] = options.Trajectories,
        };

    private static JsonObject Sampling(Fit fit) =>
        new()
        {
            ["chains"] = fit.Posterior.Chains.Count,
            ["warmup"] = fit.Posterior.Chains[0].Warmup,
            ["draws"] = fit.Posterior.Chains[0].Rows.Count,
            ["until_converged"] = fit.Options.Draws is null,
            ["target_ess"] = fit.Options.TargetEss,
            ["target_rhat"] = fit.Options.TargetRhat,
            ["max_draws"] = fit.Options.MaxDraws,
            ["adapt_delta"] = fit.Options.AdaptDelta,
            ["max_depth"] = fit.Options.MaxDepth,
            ["threads"] = fit.Options.Threads,
        };

    public static JsonObject Counts(CohortCounts counts)
    {
        var json = new JsonObject
        {
            ["subjects"] = counts.Subjects,
            ["events"] = counts.Events,
            ["censored"] = counts.Censored,
            ["visits"] = counts.Visits,
            ["subjects_with_one_visit"] = counts.SubjectsWithOneVisit,
            ["subjects_with_no_visit"] = counts.SubjectsWithNoVisit,
            ["visits_after_event"] = counts.VisitsAfterEvent,
            ["visits_after_censoring"] = counts.VisitsAfterCensoring,
            ["visits_before_origin"] = counts.VisitsBeforeOrigin,
            ["rows_without_markers"] = counts.RowsWithoutMarkers,
            ["empty_rows"] = counts.EmptyRows,
            ["markers"] = new JsonArray([.. counts.Markers.Select(Counts)]),
        };
        if (counts.EnteredAfterOrigin is { } late)
            json["entered_after_origin"] = late;
        if (counts.EventsInIntervals is { } intervals)
            json["events_in_intervals"] = intervals;
        return json;
    }

    private static JsonObject Counts(MarkerCounts marker) =>
        new()
        {
            ["name"] = marker.Name,
            ["observed"] = marker.Observed,
            ["below_limit"] = marker.BelowLimit,
            ["above_limit"] = marker.AboveLimit,
            ["missing"] = marker.Missing,
            ["subjects_on_own_line"] = marker.SubjectsOnOwnLine,
        };

    public static JsonObject Counts(SampleStep step) =>
        new()
        {
            ["rule"] = step.Rule,
            ["description"] = step.Description,
            ["subjects_removed"] = step.SubjectsRemoved,
            ["visits_removed"] = step.VisitsRemoved,
            ["subjects_censored"] = step.SubjectsCensored,
        };

    private static JsonObject Texts(IEnumerable<(string Key, string? Text)> items) =>
        new(items.Select(item => KeyValuePair.Create(item.Key, (JsonNode?)item.Text)));
}
