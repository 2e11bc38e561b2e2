using JointThReg.Data;
using JointThReg.Data.Checks;
using JointThReg.Data.Columns;
using JointThReg.Data.Tables;

namespace JointThReg.Analysis.Sensitivity;

/// <summary>Holds a changed cohort to the checks that reading it from a file would make.</summary>
internal static class RefitChecks
{
    /// <summary>The first problem, without its remedy, which is for a user's own model; null if there is none.</summary>
    public static string? Fault(Cohort cohort)
    {
        try
        {
            var findings = new Findings();
            ModelChecks.Check(cohort.Spec, findings);
            // The checks use columns only to say where a problem lies, so those of a table without rows will do.
            using var table = new FileTable(
                TableFile.Open(new MemoryStream("id,time\n"u8.ToArray()), "cohort", "data", new(), findings),
                "cohort"
            );
            new CohortChecks(cohort, ColumnsOf(cohort, table), findings).Check();
            findings.ThrowIfAny();
            return null;
        }
        catch (InputException exception)
        {
            var problem = exception.Problems[0];
            return problem.Column is null
                ? problem.Message
                : $"{Spelling.Quote(problem.Column)}: {problem.Message}";
        }
    }

    private static ModelColumns ColumnsOf(Cohort cohort, SourceTable table) =>
        new(
            cohort.Spec,
            Ids: [],
            new(table, cohort.Spec.Data.Time),
            Origin: null,
            new(table, cohort.Spec.Data.EventTime),
            new(table, cohort.Spec.Data.Event),
            EventTimeLower: null,
            Entry: null,
            [
                .. cohort.Spec.Markers.Select(marker => new MarkerColumns(
                    new(table, marker.Column),
                    null,
                    null,
                    null
                )),
            ],
            [.. cohort.Covariates.Select(covariate => new TextColumn(table, covariate.Name))],
            [.. cohort.MeanCovariates.Select(covariate => new TextColumn(table, covariate.Name))],
            Exclusions: []
        );
}
