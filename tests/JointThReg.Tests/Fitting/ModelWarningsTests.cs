using JointThReg.Data;
using JointThReg.Draws;
using JointThReg.Fitting;
using JointThReg.Likelihood;
using JointThReg.Model.Event;
using JointThReg.Numerics;
using JointThReg.Specification;

namespace JointThReg.Tests.Fitting;

public class ModelWarningsTests
{
    [Theory]
    [InlineData("alpha[1]", 7, "fix the event time almost exactly")]
    [InlineData("Omega[1,1,2]", 0.997, "are correlated beyond")]
    [InlineData("Psi[2]", 5, "Psi[2] is above 3")]
    public void Draws_that_run_away_are_named_and_those_at_the_truth_are_not(
        string variable,
        double value,
        string expected
    )
    {
        var simulated = Fits.Simulate("paper-q2", 100, 1);
        var model = new JointModel(
            simulated.Cohort with
            {
                Spec = simulated.Cohort.Spec with { Priors = new(PriorSet.Paper) },
            }
        );
        string[] names = [.. model.Shape.Variables.Select(v => v.Name)];
        double[][] rows = [.. Enumerable.Range(0, 100).Select(_ => simulated.Truth.Flatten())];
        Assert.Empty(ModelWarnings.Of(model, [new ChainDraws(1, names, rows, [])]));

        foreach (var row in rows[..10])
            row[Array.IndexOf(names, variable)] = value;
        var warning = Assert.Single(ModelWarnings.Of(model, [new ChainDraws(1, names, rows, [])]));
        Assert.Equal(WarningKind.Runaway, warning.Kind);
        Assert.StartsWith("Runaway: in 10% of draws", warning.ToString());
        Assert.Contains(expected, warning.Text);
    }

    [Fact]
    public async Task A_level_whose_subjects_were_never_at_risk_keeps_its_prior_and_is_named()
    {
        var random = new SeededRandom(1);
        var subjects = Enumerable
            .Range(0, 150)
            .Select(i =>
            {
                var (dose, unseen) = (50 + 9 * random.NextNormal(), i % 3 == 0);
                var time = new FirstHit(5, -0.5).TimeAt(Math.Log(random.NextDouble()));
                return new Subject($"{i}", unseen ? 0 : time, !unseen, [dose, unseen ? 1 : 0], []);
            });
        var cohort = new Cohort(
            new(),
            [new("dose", EventParts.Both, []), new("site", EventParts.Start, ["a", "b"])],
            [.. subjects]
        );

        var result = await Fits.SampleAsync(cohort);
        var warning = Assert.Single(ModelWarnings.Of(new JointModel(cohort), result.Chains));
        Assert.Contains("little narrower than the prior for", warning.Text);
        Assert.Contains("alpha[3] (log y0: site = b", warning.Text);
        Assert.DoesNotContain("dose", warning.Text);
    }
}
