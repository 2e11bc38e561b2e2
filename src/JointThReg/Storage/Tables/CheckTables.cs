using JointThReg.Analysis.Checks;
using JointThReg.Data;
using JointThReg.Files;

namespace JointThReg.Storage.Tables;

/// <summary>checks.csv and subject_checks.csv.</summary>
internal static class CheckTables
{
    public static void Write(string folder, Cohort cohort, PredictiveChecks checks)
    {
        using var all = new CsvTableWriter(
            Path.Combine(folder, FitFiles.Checks),
            [
                "check",
                "marker",
                "time",
                "observed",
                "replicated",
                "q2.5",
                "q97.5",
                "p_value",
                "flagged",
                "draws",
            ]
        );
        foreach (var check in checks.Results)
        {
            var (_, lower, median, upper) = check.Replicated;
            all.WriteRow(
                check.Name,
                check.Marker,
                check.Time,
                check.Observed,
                median,
                lower,
                upper,
                check.PValue,
                check.IsFlagged ? 1 : 0,
                checks.Draws
            );
        }
        if (checks.Markers.Count == 0)
            return;

        using var own = new CsvTableWriter(
            Path.Combine(folder, FitFiles.SubjectChecks),
            ["id", "marker", "p_value"]
        );
        for (var i = 0; i < cohort.Subjects.Count; i++)
            foreach (var marker in checks.Markers)
                own.WriteRow(cohort.Subjects[i].Id, marker.Marker, marker.SubjectP[i]);
    }
}
