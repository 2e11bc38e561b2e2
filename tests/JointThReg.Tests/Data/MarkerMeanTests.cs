using JointThReg.Data;
using JointThReg.Data.Tables;
using JointThReg.Specification;
using static JointThReg.Tests.Data.Sample;

namespace JointThReg.Tests.Data;

public class MarkerMeanTests
{
    private static readonly string _pbc = File.ReadAllText(Repo.File("examples", "pbc", "data.csv"));

    private static string Pbc(string marker, string origin = "0") =>
        $"data = {{ time = 'day', event_time = 'futime', event = 'status', event_value = 2, origin = {origin} }}\nmarker = [{{ {marker} }}]";

    private static string[] Rows(LoadedCohort loaded) =>
        [
            .. loaded.Cohort.Subjects.SelectMany(
                s => s.Visits,
                (s, visit) => $"{s.Id}@{visit.Time}:{string.Join(' ', visit.Covariates)}"
            ),
        ];

    // In R: attributes(splines::ns(pbcseq$day, df = 4)), and the same for day[!is.na(chol)] with df = 3.
    [Theory]
    [InlineData("column = 'bili', spline = 4", "0", new[] { 0.0, 192, 750, 1838, 5152 })]
    [InlineData("column = 'bili', spline = 4", "-0.1", new[] { 0.0, 192, 750, 1838, 5152 })]
    [InlineData("column = 'chol', spline = 3", "0", new[] { 0.0, 393.0, 1846.0, 5152.0 })]
    public void Knots_are_where_R_puts_them_and_the_resolved_model_holds_them(
        string marker,
        string origin,
        double[] knots
    )
    {
        var spec = Read(_pbc, Pbc(marker, origin)).Cohort.Spec;

        Assert.Equal(knots, spec.Markers[0].Knots, (a, b) => Math.Abs(a - b) < 1e-8);
        Assert.Null(spec.Markers[0].Spline);
        Assert.Equal(spec, Spec(ModelFile.Write(spec)));
    }

    [Theory]
    [InlineData("column = 'chol', spline = 7", "knots of spline = 7 are not distinct: 0, 0, 361")]
    [InlineData(
        "column = 'bili', knots = [6000, 7000, 8000]",
        "too few distinct visit times among the knots"
    )]
    [InlineData("column = 'bili', knots = [-9, -5, -1]", "too few distinct visit times among the knots")]
    [InlineData("column = 'bili', knots = [0, 9, 9]", "do not rise")]
    [InlineData("column = 'bili', knots = [0, 9]", "Give 3 to 9")]
    [InlineData("column = 'bili', spline = 9", "from 2 to 8")]
    [InlineData("column = 'bili', spline = 3, degree = 1", "Keep one of")]
    [InlineData("column = 'bili', spline = 2, knots = [0, 1, 2]", "Keep one of")]
    [InlineData("column = 'bili', spline = 3, random = 3", "not in curvature")]
    public void A_spline_that_cannot_be_fitted_is_refused(string marker, string message) =>
        Assert.Contains(message, Refusal(_pbc, Pbc(marker)));

    [Fact]
    public void Each_visit_has_its_own_value_or_its_subjects()
    {
        var data = With("dose", (i, _) => i * i);

        var loaded = Read(data, Marker("covariates = ['DOSE'], interactions = ['arm:reference=b', 'dose']"));

        Assert.Equal(
            [
                "1@1:36 1 0",
                "1@4:49 1 0",
                "2@0:1 0 0",
                "2@1:4 0 0",
                "2@2:9 0 0",
                "3@2:64 0 1",
                "4@0:81 0 0",
                "10@0:16 1 0",
                "10@3:25 1 0",
            ],
            Rows(loaded)
        );
        Assert.Equal(["dose", "arm"], loaded.Cohort.MeanCovariates.Select(c => c.Name));
        Assert.Equal(loaded.Cohort.Spec, Spec(ModelFile.Write(loaded.Cohort.Spec)));
    }

    [Fact]
    public void A_baseline_value_may_be_on_every_row_on_one_or_in_the_subjects_file()
    {
        var model = Marker("covariates = ['base']");
        var expected = Rows(Read(With("base", (_, cells) => cells[5]), model));

        var once = Read(With("base", (i, cells) => i is 1 or 3 or 5 or 6 ? "" : cells[5]), model);
        var apart = Read(Visits, model, "id,base\n1,44.5\n2,61\n3,70\n4,58\n10,50");

        Assert.Equal("1@1:44.5", expected[0]);
        Assert.Equal(expected, Rows(once));
        Assert.Contains(once.Notes, note => note.Contains("used at the 4 visits"));
        Assert.Equal(expected, Rows(apart));
    }

    [Fact]
    public void A_missing_value_is_refused_with_a_remedy_that_works()
    {
        var model = Marker("covariates = ['z']");
        var (perVisit, baseline) = (
            With("z", (i, _) => i == 2 ? "NA" : i * i),
            With("z", (i, cells) => i == 8 ? "" : cells[5])
        );

        Assert.Matches("row 3.*--exclude-visits z=NA", Refusal(perVisit, model));
        Assert.Equal(8, Rows(Read(perVisit, model + "\nsample.exclude_visits = ['z=NA']")).Length);
        Assert.Matches("row 9.*--drop-missing-covariates", Refusal(baseline, model));
        foreach (var noEvent in (string[])["true", "false"])
            Assert.Equal(
                4,
                Read(
                    baseline,
                    $"{model}\nsample.drop_missing_covariates = true\ndata.no_event = {noEvent}"
                ).Cohort.Subjects.Count
            );
    }

    [Fact]
    public void A_row_without_a_marker_needs_no_value() =>
        Assert.Equal(
            9,
            Rows(Read(With("z", (i, _) => i * i) + "\n4,1,3,1,,58,b,", Marker("covariates = ['z']"))).Length
        );

    [Theory]
    [InlineData("one", "covariates = ['z']", "'z' is constant")]
    [InlineData("word", "interactions = ['z']", "'z × time' is constant")]
    [InlineData("one", "interactions = ['z']", "'z × time' is collinear with 'time'")]
    [InlineData("age now", "covariates = ['age', 'z']", "'z' is collinear with 'time', 'age'")]
    [InlineData(
        "age by time",
        "covariates = ['z'], interactions = ['age']",
        "'age × time' is collinear with 'z'"
    )]
    [InlineData("one", "covariates = ['age', 'AGE']", "named twice")]
    [InlineData("one", "covariates = ['event']", "both the event and a covariate of a marker's mean")]
    [InlineData("one", "covariates = ['arm:reference=a'], interactions = ['arm:reference=b']", "share one")]
    [InlineData("one", "covariates = ['agee']", "Did you mean 'age'?")]
    public void A_mean_that_cannot_be_fitted_is_refused(string z, string options, string message)
    {
        var data = With("z", (_, cells) => z switch
            {
                "one" => 1,
                "word" => "same",
                "age now" => Cell.Number(cells[5]) + Cell.Number(cells[1]),
                _ => Cell.Number(cells[5]) * Cell.Number(cells[1]),
            });

        Assert.Contains(message, Refusal(data, Marker(options)));
    }

    [Theory]
    [InlineData("false")]
    [InlineData("true")]
    public void A_category_of_the_event_is_one_in_the_mean_too(string noEvent)
    {
        var model =
            $"{Marker("covariates = ['g']")}\nevent.covariates = ['g:reference=2']\ndata.no_event = {noEvent}";

        var cohort = Read(With("g", (_, cells) => cells[6][0] - 'a' + 1), model).Cohort;

        Assert.Equal(["2", "1", "3"], cohort.MeanCovariates[0].Levels);
    }

    [Fact]
    public void Visits_that_differ_only_in_a_covariate_have_one_order()
    {
        var (data, model) = (With("z", (i, _) => i * i), Marker("covariates = ['z']"));
        const string First = "\n4,1,3,1,5,58,b,1",
            Second = "\n4,1,3,1,5,58,b,2";

        Assert.Equal(Rows(Read(data + First + Second, model)), Rows(Read(data + Second + First, model)));
    }
}
