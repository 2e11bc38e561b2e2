using JointThReg.Data;
using JointThReg.Files;
using JointThReg.Model.Parameters;
using JointThReg.Specification;
using JointThReg.Storage;

namespace JointThReg.Tests.Data;

public sealed class RichEventReadingTests : IDisposable
{
    private const string Rows = """
        id,time,x,on,arm,centre,event_time,event
        a,0,1.0,0,p,n,6,1
        a,2,1.4,1,p,n,6,1
        a,3,,NA,p,n,6,1
        a,6,0.7,0,p,n,6,1
        b,0,2.0,0,t,n,5,2
        b,1,2.7,0,t,n,5,2
        b,4,,1,t,n,5,2
        c,1,0.5,1,t,s,9,0
        c,3,0.2,0,t,s,9,0
        c,5,0.8,0,t,s,9,0
        d,0,1.1,0,p,s,3,3
        d,2,1.9,0,p,s,3,3
        """;

    private readonly TempFolder _folder = new();

    public void Dispose() => _folder.Dispose();

    [Fact]
    public void A_path_has_every_row_before_the_event_with_or_without_a_marker()
    {
        var read = Read("[event]\ntime_varying = ['on']", "event_value = 1");

        Assert.Equal(
            ["0:0 2:1", "0:0 4:1", "0:1 3:0", "0:0"],
            read.Cohort.Subjects.Select(one =>
                string.Join(' ', one.Path.Select(stretch => $"{stretch.From}:{stretch.Values[0]}"))
            )
        );
        Assert.Contains(read.Warnings, warning =>
            warning.StartsWith(
                "For 1 subject, the first value of 'on' is after the origin",
                StringComparison.Ordinal
            )
        );
        Assert.Equal(["2", "3"], read.Cohort.CensoredRivals);
    }

    [Fact]
    public void Start_stop_rows_with_no_marker_give_the_same_paths()
    {
        var path = _folder.Write(
            "rows.csv",
            "id,start,stop,on,event\na,0,2,0,0\na,2,6,1,1\nb,0,4,0,0\nb,4,5,1,0\nc,0,3,0,1\n"
        );
        var model = _folder.Write(
            "rows.toml",
            "[data]\ntime = 'start'\nevent_time = 'stop'\n[layout]\nstart_stop = true\n[event]\ntime_varying = ['on']"
        );

        var subjects = CohortReader.Read(path, null, ModelFile.Read(model)).Cohort.Subjects;

        Assert.Equal(
            [(6.0, true, 2.0), (5, false, 4), (3, true, 0)],
            subjects.Select(one => (one.Time, one.HadEvent, one.Path[^1].From))
        );
    }

    [Fact]
    public void Causes_sites_and_centres_are_resolved_and_survive_the_fit_folder()
    {
        var cohort = Read(
            "[event]\ncovariates = ['arm']\ntime_varying = ['on']\ninteractions = ['X.slope:ARM']\nomit = ['late:arm']",
            "causes = ['late=2,3', 'early=1']\nsite = 'centre'"
        ).Cohort;

        CohortFile.Write(_folder["cohort.bin"], cohort);
        var stored = CohortFile.Read(
            _folder["cohort.bin"],
            ModelFile.Read(_folder.Write("again.toml", ModelFile.Write(cohort.Spec)))
        );

        Assert.Equal(
            [(true, 1, 0), (true, 0, 0), (false, 0, 1), (true, 0, 1)],
            stored.Subjects.Select(one => (one.HadEvent, one.Cause, one.Site))
        );
        Assert.Equal(cohort.Spec, stored.Spec);
        Assert.Equal(CohortFile.Fingerprint(cohort), CohortFile.Fingerprint(stored));
        Assert.Equal(["arm:x.slope"], stored.Spec.Predictors.Interactions);
        Assert.Equal([0.5], stored.Spec.Covariates[0].Centres);
        var labels = new ModelShape(stored).Variables.ToDictionary(
            variable => variable.Name,
            variable => variable.Label
        );
        Assert.Equal("early: drift: arm = t × x slope", labels["eta[2,6]"]);
        Assert.DoesNotContain("alpha[1,5]", labels.Keys);
    }

    [Theory]
    [InlineData("", "causes = ['one=1']", "competing causes are 2 to 4")]
    [InlineData("", "causes = ['one=1', 'two=1,2']", "is both 'one' and 'two'")]
    [InlineData("", "causes = ['one=1', 'two=7']", "No subject has the cause 'two'")]
    [InlineData("", "causes = ['one=1', 'two']", "not a name and a code")]
    [InlineData("", "causes = ['one=1', 'two=2']\nevent_value = 1", "both causes and an event_value")]
    [InlineData("", "event_value = 1\nsite = 'on'", "A subject has one site")]
    [InlineData(
        "[event]\ntime_varying = ['arm']\ncovariates = ['arm']",
        "event_value = 1",
        "both a covariate and a time-varying covariate"
    )]
    [InlineData("[event]\ninteractions = ['arm:x.slope']", "event_value = 1", "add it with --covariate")]
    [InlineData("[event]\ninteractions = ['x.intercept:x.slope']", "event_value = 1", "is not normal")]
    [InlineData(
        "[event]\ntime_varying = ['on']\ninteractions = ['on:x.slope']",
        "event_value = 1",
        "acts on the clock"
    )]
    [InlineData(
        "[event]\ny0_covariates = ['arm']\nomit_y0 = ['x.slope']\ninteractions = ['arm:x.slope']",
        "event_value = 1",
        "has no part of the model"
    )]
    [InlineData(
        "[event]\ncovariates = ['arm']\nomit = ['three:arm']",
        "causes = ['one=1', 'two=2']",
        "no term 'three:arm'"
    )]
    public void What_has_no_meaning_is_refused(string model, string data, string message)
    {
        var refusal = Assert.Throws<InputException>(() => Read(model, data));

        Assert.Contains(refusal.Problems, problem =>
            $"{problem.Message} {problem.Remedy}".Contains(message, StringComparison.Ordinal)
        );
    }

    [Fact]
    public void Two_values_at_one_time_are_refused_with_their_row()
    {
        var refusal = Assert.Throws<InputException>(() =>
            Read("[event]\ntime_varying = ['on']", "event_value = 1", Rows + "\nd,2,,1,p,s,3,3")
        );

        Assert.Equal((14, "on"), (refusal.Problems[0].Row, refusal.Problems[0].Column));
    }

    private LoadedCohort Read(string model, string data, string rows = Rows) =>
        CohortReader.Read(
            _folder.Write("d.csv", rows),
            null,
            ModelFile.Read(_folder.Write("m.toml", $"[data]\n{data}\n[[marker]]\ncolumn = 'x'\n{model}"))
        );
}
