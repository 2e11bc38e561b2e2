using JointThReg.Analysis.Checks;
using JointThReg.Data;

namespace JointThReg.Storage.Tables;

/// <summary>checks.csv and subject_checks.csv.</summary>
internal static class CheckTables
{
    public static void Write(string folder, Cohort cohort, PredictiveChecks checks)
    {
        RowSet
            .Of(
                checks.Results,
                ("check", check => check.Name),
                ("marker", check => check.Marker),
                ("time", check => check.Time),
                ("observed", check => check.Observed),
                ("replicated", check => check.Replicated.Median),
                ("q2.5", check => check.Replicated.Lower),
                ("q97.5", check => check.Replicated.Upper),
                ("p_value", check => check.PValue),
                ("flagged", check => check.IsFlagged ? 1 : 0),
                ("draws", _ => checks.Draws)
            )
            .With(cohort.Spec.Data.Causes.Count > 0, "cause", checks.Results.Select(check => check.Cause))
            .WriteCsv(folder, FitFiles.Checks);
        if (checks.Markers.Count > 0)
            new RowSet(
                ["id", "marker", "p_value"],
                from subject in cohort.Subjects.Index()
                from marker in checks.Markers
                select (object[])[subject.Item.Id, marker.Marker, marker.SubjectP[subject.Index]]
            ).WriteCsv(folder, FitFiles.SubjectChecks);
    }
}
