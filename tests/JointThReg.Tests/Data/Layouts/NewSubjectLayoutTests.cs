using JointThReg.Data;

namespace JointThReg.Tests.Data.Layouts;

public class NewSubjectLayoutTests
{
    private const string Forms =
        "redcap.csv --id record_id --marker fsh:time=fsh_day --marker amh:time=amh_day --covariate sex --covariate age";
    private const string Tests =
        "row-per-test/adlb.csv --subjects row-per-test/adsl.csv --id USUBJID --time ADY --event-time EVDY --origin 1 --test PARAMCD --value AVAL $M";
    private const string Rows =
        "start-stop/rows.csv --start-stop --time tstart --event-time tstop --event status $M";
    private const string Visits = "wide/visit?.csv --subjects subjects.csv --time DAY $M";

    [Theory]
    [InlineData(Forms, "redcap.csv", "")]
    [InlineData(Tests, "row-per-test/adlb.csv", "row-per-test/adsl.csv")]
    [InlineData(Rows, "start-stop/rows.csv", "")]
    [InlineData(Visits, "wide/wide.csv", "subjects.csv")]
    [InlineData(
        "visits.csv --subjects imputations/subjects.csv --imputation .imp $M",
        "visits.csv",
        "imputations/subjects.csv"
    )]
    [InlineData(
        "visits.csv --subjects two-endpoints.csv --event-time AVAL --event CNSR --event-value 0 --subjects-where PARAMCD=OS $M",
        "visits.csv",
        "two-endpoints.csv"
    )]
    public void New_subjects_may_be_in_the_fit_s_layout_or_have_a_row_for_each_visit(
        string fitted,
        string data,
        string? subjects
    )
    {
        var fit = Case.Read(fitted).Cohort;
        var settings = NewSubjects.Settings(fit.Spec);

        Assert.Equal(Known(Case.Clean), Read(fit, data, subjects, settings));
        Assert.Equal(
            Known(Case.Clean),
            Read(fit, "clean.csv", "", settings with { Id = "id", Time = "time", Origin = 0 })
        );
    }

    private static IEnumerable<string> Known(LoadedCohort loaded) =>
        Sample.Dump(loaded).Select(line => line.Split('|', 4)[3]);

    private static IEnumerable<string> Read(
        Cohort fit,
        string data,
        string subjects,
        JointThReg.Specification.DataSpec settings
    )
    {
        using var files = new DataFiles(
            [Path.Combine(Case.Folder, data)],
            subjects == "" ? null : Path.Combine(Case.Folder, subjects)
        );
        return Known(
            NewSubjects.Read(fit, files, settings, double.PositiveInfinity, spec => spec, "jthr predict")
        );
    }
}
