using JointThReg.Data;
using JointThReg.Simulation;
using JointThReg.Specification;

namespace JointThReg.Tests.Simulation;

public sealed class SimulationFolderTests : IDisposable
{
    private const string Event = """
        [event]
        alpha = 1.5
        eta = -0.7
        [censoring]
        end = 9
        [[covariate]]
        column = "dose"
        distribution = "uniform"
        range = [-1, 1]
        eta = 0.2
        [[covariate]]
        column = "site"
        distribution = "categorical"
        levels = ["north", "West", "east"]
        probabilities = [0.3, 0.3, 0.4]
        alpha = [0.1, 0.2]
        [[covariate]]
        column = "smoker"
        distribution = "bernoulli"
        probability = 0.3
        alpha = 0
        eta = -0.1

        """;

    private readonly TempFolder _folder = new();

    public void Dispose() => _folder.Dispose();

    [Theory]
    [InlineData("paper-q1")]
    [InlineData("paper-q2")]
    [InlineData("swan")]
    [InlineData("three-markers")]
    [InlineData("heavy-censoring")]
    [InlineData("frailty")]
    [InlineData("null/bend")]
    [InlineData("null/turn")]
    [InlineData("null/linked")]
    [InlineData("competing-causes")]
    [InlineData("time-varying")]
    [InlineData("interaction")]
    [InlineData("sites")]
    public void An_example_design_reads_back_as_the_cohort_in_memory(string name) =>
        RoundTrip(Designs.Load(Repo.File("examples", "designs", name + ".toml")));

    [Fact]
    public void A_design_without_markers_reads_back()
    {
        var cohort = RoundTrip(DesignFile.Parse(Event, "none.toml"));
        Assert.Equal("id,dose,site,smoker,event_time,event", File.ReadLines(_folder["data.csv"]).First());
        Assert.Equal(["north", "east", "West"], cohort.Covariates[1].Levels);
        Assert.Equal(
            [EventParts.Drift, EventParts.Start, EventParts.Both],
            cohort.Covariates.Select(c => c.Parts)
        );
    }

    [Fact]
    public void Six_markers_with_every_transform_tied_times_and_subjects_without_visits_read_back()
    {
        var markers = ((string[])["none", "log", "log10", "log1p", "sqrt", "none"]).Select(
            (transform, q) =>
                $"[[marker]]\ncolumn = 'm{q}'\ntransform = '{transform}'\nlod = 1.2345\nmissing = 0.3\nbeta = [1.5]\n"
                + "sigma = [0.5]\ngamma = -1\nPsi = 0.5\nalpha = [0.1, 0]\neta = [0, 0.1]\n"
        );
        var shapes = $"[{string.Join(',', Enumerable.Repeat(5, 15))}]";
        var text =
            $"digits = 4\n[data]\norigin = 0.1\n{Event}{string.Concat(markers)}[correlation]\na = {shapes}\nb = {shapes}\n"
            + "[visits]\nscheme = 'random'\ncount = [0, 9]\nrange = [1, 1.05]\n";

        var cohort = RoundTrip(DesignFile.Parse(text, "six.toml"));
        Assert.Contains(cohort.Subjects, s => s.Visits.Length == 0);
        Assert.Contains(cohort.Subjects, s => s.Visits.DistinctBy(v => v.Time).Count() < s.Visits.Length);
        for (var q = 1; q < 5; q++)
        {
            // Under the right inverse transform the median is beta, however many values are below the limit.
            var values = cohort
                .Subjects.SelectMany(s => s.Visits, (_, v) => v.Markers[q])
                .Where(x => !x.IsMissing);
            Assert.Equal(0.5, values.Average(x => x.Value > 1.5 ? 1 : 0), 0.1);
        }
    }

    private Cohort RoundTrip(Design design)
    {
        var simulated = Simulator.Run(design, 150, 2);
        new SimulationFolder(_folder.Root, false, design.TrueSpec is not null).Write(
            design,
            2,
            simulated,
            TestContext.Current.CancellationToken
        );
        var read = CohortReader.Read(_folder["data.csv"], null, ModelFile.Read(_folder["data.toml"])).Cohort;

        if (design.TrueSpec is not null)
            Assert.Equal(design.TrueSpec, ModelFile.Read(_folder["truth.toml"]));
        var made = simulated.Cohort;
        Assert.Equal(
            read,
            made with
            {
                Covariates = read.Covariates,
                MeanCovariates = read.MeanCovariates,
                Subjects = read.Subjects,
                SampleSteps = read.SampleSteps,
                TimeVarying = read.TimeVarying,
                Sites = read.Sites,
                CensoredRivals = read.CensoredRivals,
            }
        );
        Assert.Empty(read.SampleSteps);
        Assert.Equal(read.Sites, made.Sites);
        Assert.Equal(read.TimeVarying.Select(Describe), made.TimeVarying.Select(Describe));
        Assert.Equal(read.Covariates.Select(Describe), made.Covariates.Select(Describe));
        Assert.Equal(read.MeanCovariates.Select(Describe), made.MeanCovariates.Select(Describe));
        Assert.Equal(read.Subjects.Select(Describe), made.Subjects.Select(Describe));
        return read;
    }

    private static string Describe(Covariate c) => $"{c.Name} {c.Parts} {string.Join(' ', c.Levels)}";

    private static string Describe(Subject s) =>
        $"{s.Id} {s.Time} {s.HadEvent} {s.Cause} {s.Site} {string.Join(' ', s.Covariates)} "
        + string.Concat(s.Path.Select(stretch => $"{stretch.From}:{string.Join(',', stretch.Values)} "))
        + string.Join(' ', s.Visits.Select(visit => $"{visit.Time} {string.Join(' ', visit.Markers)}"));
}
