using JointThReg.Fitting;
using JointThReg.Fitting.TwoStage;
using JointThReg.Model.Parameters;

namespace JointThReg.Storage.Tables;

/// <summary>first_stage.csv and predictors.csv.</summary>
internal static class FirstStageTables
{
    public static void Write(string folder, FirstStage first)
    {
        var labels = new ModelShape(first.Cohort).Variables.ToDictionary(v => v.Name, v => v.Label);
        SummaryTable.Of(first.Summaries, labels).WriteCsv(folder, FitFiles.FirstStage);
        new RowSet(
            ["id", .. TwoStageFit.TermNames(first.Cohort.Spec)],
            first.Cohort.Subjects.Zip(first.Terms, (subject, terms) => (object[])[subject.Id, .. terms])
        ).WriteCsv(folder, FitFiles.Predictors);
    }
}
