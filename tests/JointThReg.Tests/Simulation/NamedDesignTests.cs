using JointThReg.Data;
using JointThReg.Model.Event;
using JointThReg.Simulation;

namespace JointThReg.Tests.Simulation;

public class NamedDesignTests
{
    private const int Size = 20_000;

    [Theory]
    [InlineData("paper-q1")]
    [InlineData("paper-q2")]
    public void The_true_values_are_those_of_the_papers_tables(string name)
    {
        var published = Table
            .Read(Repo.Reference("paper_simulations.csv"))
            .Where(row => row["design"] == name && row["method"] == "joint")
            .ToDictionary(row => row["variable"], row => row.Number("truth"));
        var truth = Simulator.Run(Designs.Load(name), 1, 1).Truth;
        Assert.Equal(
            published,
            truth.Shape.Variables.Select(v => v.Name).Zip(truth.Flatten()).ToDictionary()
        );
    }

    [Theory]
    [InlineData("paper-q1", 10.5, 0.1925, 0.097)]
    [InlineData("paper-q2", 10.5, 0.1897, 0.097)]
    [InlineData("swan", 6295.0 / 976, 0.249, 59.0 / 976)]
    public void Visits_limits_and_censoring_come_out_at_the_papers_rates(
        string name,
        double visits,
        double below,
        double censored
    )
    {
        var subjects = Simulator.Run(Designs.Load(name), Size, 1).Cohort.Subjects;
        var limited = subjects.SelectMany(s => s.Visits).Select(visit => visit.Markers[^1]).ToList();
        Assert.Equal(visits, (double)limited.Count / Size, 0.1);
        Assert.Equal(below, limited.Average(x => x.Kind == MeasurementKind.BelowLimit ? 1 : 0), 0.012);
        Assert.Equal(censored, subjects.Average(s => s.HadEvent ? 0 : 1), 0.007);
    }

    [Theory]
    [InlineData(1, -0.5, 52.4, 0.5, 52.4)]
    [InlineData(2, -0.5, 52.8, 0.5, 52.1)]
    [InlineData(3, -0.5, 52.6, 0.5, 52.1)]
    [InlineData(4, -0.5, 52.2, 0.5, 52.5)]
    [InlineData(5, -0.5, 51.5, 0.5, 53.3)]
    [InlineData(6, -0.5, 52.2, 0.5, 52.6)]
    [InlineData(7, 24.25, 52.3, 31.45, 52.5)]
    public void The_swan_truth_gives_the_median_ages_of_Table_3(
        int column,
        double low,
        double lowAge,
        double high,
        double highAge
    )
    {
        var design = Designs.Load("swan");
        Assert.Equal(lowAge, MedianAge(low), 0.2);
        Assert.Equal(highAge, MedianAge(high), 0.2);

        double MedianAge(double value)
        {
            double[] w = [1, 0, 0, 0, 0, 0, 0, 27.85];
            w[column] = value;
            var logStart = w.Zip(design.Truth.Alpha, (x, y) => x * y).Sum();
            var drift = w.Zip(design.Truth.Eta, (x, y) => x * y).Sum();
            return design.Spec.Data.Origin + new FirstHit(Math.Exp(logStart), drift).Median();
        }
    }

    [Fact]
    public void The_heavy_censoring_example_censors_most_and_cures_some()
    {
        var design = Designs.Load(Repo.File("examples", "designs", "heavy-censoring.toml"));
        var simulated = Simulator.Run(design, 4000, 1);
        Assert.InRange(simulated.Cohort.Subjects.Average(s => s.HadEvent ? 0 : 1), 0.52, 0.7);
        Assert.InRange(simulated.Subjects.Average(s => s.Drift > 0 ? 1 : 0), 0.1, 0.3);
        Assert.Equal(12, simulated.Cohort.Subjects.Max(s => s.Time));
        Assert.All(simulated.Subjects.Where(s => double.IsInfinity(s.EventTime)), s =>
            Assert.True(s.Drift > 0)
        );
    }
}
