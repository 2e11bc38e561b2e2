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
    public static void Write(Fit fit, EventResults results, IEnumerable<string> warnings, string folder) =>
        Print(
            new
            {
                Folder = folder,
                Variables = SummaryTable.Of(fit.Summaries, fit.Labels).ToJson(),
                MedianTimes = CurveTables.Medians(results).ToJson(),
                Diagnostics = Diagnostics.Of(fit.Convergence),
                Warnings = warnings,
            }
        );

    public static void Write(DrawsSummary summary) =>
        Print(
            new
            {
                Variables = SummaryTable.Of(summary.Variables, summary.Labels).ToJson(),
                Diagnostics = Diagnostics.Of(summary.Convergence),
                summary.Warnings,
            }
        );

    public static void Write(LoadedCohort input) =>
        Print(
            new
            {
                Counts = RunFile.Counts(input.Cohort),
                Sample = input.Cohort.SampleSteps,
                input.Notes,
                input.Warnings,
            }
        );

    public static void Write(StudyFile study, IReadOnlyList<MethodResults> results, string folder) =>
        Print(
            new
            {
                Folder = folder,
                Results = StudyTables.Figures(study.Design, results).ToJson(),
                Warnings = results.SelectMany(method => method.Warnings),
            }
        );

    public static void Write(Verification result) =>
        Print(
            new
            {
                Verified = result.IsVerified,
                Comparisons = result.Table.ToJson(),
                result.Warnings,
            }
        );

    private static void Print(object result) => Console.Out.Write(Json.Text(result));
}
