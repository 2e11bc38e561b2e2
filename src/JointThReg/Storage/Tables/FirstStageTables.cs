using JointThReg.Files;
using JointThReg.Fitting;
using JointThReg.Fitting.TwoStage;
using JointThReg.Model.Parameters;

namespace JointThReg.Storage.Tables;

/// <summary>first_stage.csv and predictors.csv.</summary>
internal static class FirstStageTables
{
    public static void Write(string folder, FirstStage first)
    {
        var spec = first.Cohort.Spec;
        var labels = new ModelShape(first.Cohort).Variables.ToDictionary(v => v.Name, v => v.Label);
        using (var summary = new StreamWriter(Path.Combine(folder, FitFiles.FirstStage)))
            new SummaryTable(first.Summaries, labels).WriteCsv(summary);

        using var csv = new CsvTableWriter(
            Path.Combine(folder, FitFiles.Predictors),
            ["id", .. Methods.TermNames(spec)]
        );
        foreach (var (subject, terms) in first.Cohort.Subjects.Zip(first.Terms))
            csv.WriteRow([subject.Id, .. terms]);
    }
}
