using JointThReg.Analysis.Curves;
using JointThReg.Draws;
using JointThReg.Fitting;
using JointThReg.Likelihood;
using JointThReg.Report;
using JointThReg.Specification;
using JointThReg.Stan;
using JointThReg.Storage;
using JointThReg.Storage.Tables;

namespace JointThReg.Workflows;

internal static class FitWriter
{
    /// <summary>Writes every file of a fit but its log and <see cref="RunFile"/>, which comes after them.</summary>
    /// <returns>Warnings: one for each flagged check, or that the report could not be drawn.</returns>
    public static IReadOnlyList<string> Write(
        string folder,
        Fit fit,
        EventResults results,
        Headline headline,
        ReportOptions report
    )
    {
        SummaryTable.Of(fit.Summaries, fit.Labels).WriteCsv(folder, FitFiles.Summary);
        SubjectTable.Write(In(FitFiles.Subjects), fit.Cohort, fit.Posterior.Subjects);
        Directory.CreateDirectory(In(FitFiles.DrawsFolder));
        foreach (var chain in fit.Posterior.Chains)
            StanCsvWriter.Write(In(FitFiles.Chain(chain.Id)), chain);
        File.WriteAllText(In(FitFiles.Model), ModelFile.Write(fit.Spec));
        if (fit.FirstStage is { } first)
            FirstStageTables.Write(folder, first);
        if (fit.Cohort.ModelsEvent)
        {
            CurveTables.Write(folder, results);
            CurveTables.Effects(headline.Findings.Effects).WriteCsv(folder, FitFiles.Effects);
            FindingsTable.Of(fit, headline.Findings).WriteCsv(folder, FitFiles.Findings);
            var model = fit.Model ?? new JointModel(fit.Cohort);
            File.WriteAllText(In(FitFiles.StanProgram), StanProgram.Emit(model, StanForm.Collapsed));
            StanData.Write(In(FitFiles.StanData), model, StanForm.Collapsed);
        }
        CohortFile.Write(In(FitFiles.Cohort), fit.Cohort);
        SubjectDrawsFile.Write(In(FitFiles.SubjectDraws), fit.Posterior.Subjects);
        return FitReport.WriteOrExplain(folder, () => new ReportInput(fit, results, headline), report);

        string In(string name) => Path.Combine(folder, name);
    }
}
