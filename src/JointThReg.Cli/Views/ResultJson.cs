using System.Text.Json.Nodes;
using JointThReg.Analysis.Curves;
using JointThReg.Data;
using JointThReg.Files;
using JointThReg.Fitting;
using JointThReg.Simulation.Study;
using JointThReg.Storage;
using JointThReg.Storage.Study;
using JointThReg.Storage.Tables;
using JointThReg.Workflows.Verify;

namespace JointThReg.Cli.Views;

/// <summary>What commands print for <c>--format json</c>. The keys are those of the files that they write.</summary>
internal static class ResultJson
{
    public static JsonObject Of(Fit fit, EventResults results, IEnumerable<string> warnings, string folder) =>
        new()
        {
            ["folder"] = folder,
            ["variables"] = new SummaryTable(
                fit.Summaries,
                fit.Shape.Variables.ToDictionary(v => v.Name, v => v.Label)
            ).ToJson(),
            ["median_times"] = Json.Rows(CurveTables.MedianHeader, CurveTables.MedianRows(results.Medians)),
            ["diagnostics"] = ConvergenceJson.Of(fit.Convergence),
            ["warnings"] = Json.Of(warnings),
        };

    public static JsonObject Of(LoadedCohort input) =>
        new()
        {
            ["counts"] = RunFile.Counts(CohortCounts.Of(input.Cohort)),
            ["sample"] = new JsonArray([.. input.Cohort.SampleSteps.Select(RunFile.Counts)]),
            ["notes"] = Json.Of(input.Notes),
            ["warnings"] = Json.Of(input.Warnings),
        };

    public static JsonObject Of(StudyFile study, IReadOnlyList<MethodResults> results, string folder) =>
        new()
        {
            ["folder"] = folder,
            ["results"] = Json.Rows(StudyTables.Header, StudyTables.Rows(study.Design, results)),
            ["warnings"] = Json.Of(results.SelectMany(method => method.Warnings)),
        };

    public static JsonObject Of(Verification result) =>
        new()
        {
            ["verified"] = result.IsVerified,
            ["comparisons"] = Json.Rows(
                ["quantity", "mean", "expected", "tolerance", "agrees"],
                result.Comparisons.Select(row =>
                    (object?[])[row.Found.Name, row.Found.Mean, row.Expected, row.Tolerance, row.Agrees]
                )
            ),
            ["warnings"] = Json.Of(result.Warnings),
        };
}
