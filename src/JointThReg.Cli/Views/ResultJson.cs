using System.Text.Json.Nodes;
using JointThReg.Analysis.Curves;
using JointThReg.Data;
using JointThReg.Fitting;
using JointThReg.Report;
using JointThReg.Simulation.Study;
using JointThReg.Storage;
using JointThReg.Storage.Study;
using JointThReg.Storage.Tables;
using JointThReg.Workflows;
using JointThReg.Workflows.Verify;

namespace JointThReg.Cli.Views;

/// <summary>What commands print for <c>--format json</c>. The keys are those of the files that they write.</summary>
internal static class ResultJson
{
    public static object Of(Fit fit, EventResults results, Headline headline, IEnumerable<string> warnings) =>
        new
        {
            headline.Paths.Folder,
            Variables = SummaryTable.Of(fit.Summaries, fit.Labels).ToJson(),
            MedianTimes = CurveTables.Medians(results).ToJson(),
            Diagnostics = Diagnostics.Of(fit.Convergence),
            Warnings = warnings,
            Effects = CurveTables.Effects(headline.Findings.Effects).ToJson(),
            Findings = FindingsTable.Of(fit, headline.Findings).ToJson(),
            headline.Refit,
        };

    public static object Of(PooledResults pooled, IEnumerable<string> warnings) =>
        new
        {
            pooled.Folder,
            Variables = SummaryTable.Of(pooled.Fit.Summaries, pooled.Fit.Labels).ToJson(),
            MedianTimes = CurveTables.Medians(pooled.Results).ToJson(),
            Diagnostics = Diagnostics.Of(pooled.Fit.Convergence),
            Warnings = warnings,
            Effects = CurveTables.Effects(pooled.Effects).ToJson(),
            Findings = pooled.FindingsTable().ToJson(),
            Imputations = pooled.ConvergenceTable.ToJson(),
        };

    public static object Of(DrawsSummary summary) =>
        new
        {
            Variables = SummaryTable.Of(summary.Variables, summary.Labels).ToJson(),
            Diagnostics = Diagnostics.Of(summary.Convergence),
            summary.Warnings,
        };

    public static object Of(LoadedCohort input) =>
        new
        {
            Counts = CohortCounts.Of(input.Cohort),
            Sample = input.Cohort.SampleSteps,
            input.Notes,
            input.Warnings,
        };

    public static object Of(StudyFile study, IReadOnlyList<MethodResults> results, string folder) =>
        new
        {
            Folder = folder,
            Results = StudyTables.Figures(study.Design, results).ToJson(),
            Warnings = results.SelectMany(method => method.Warnings),
        };

    public static object Of(Verification result) =>
        new
        {
            Verified = result.IsVerified,
            Comparisons = result.Table.ToJson(),
            result.Warnings,
        };
}
