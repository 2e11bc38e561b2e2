using JointThReg.Draws;
using JointThReg.Fitting.TwoStage;
using JointThReg.Likelihood;
using JointThReg.Simulation;
using MathNet.Numerics;

namespace JointThReg.Tests.Fitting.TwoStage;

public class IndividualStageTests
{
    /// <summary>The joint density is the one that the literal form checks, and with no time at risk it has no event in it.</summary>
    [Theory]
    [InlineData(1, 4)]
    [InlineData(3, 8)]
    public void The_markers_alone_have_the_joint_models_gradient_when_no_one_is_at_risk(int markers, int seed)
    {
        var alone = new JointModel(IndividualStage.WithoutEvent(RandomCohort.Create(seed, markers, 19)));
        var subjects = alone.Cohort.Subjects;

        // The model needs a unit of time, so the one subject without visits is at risk, with a drift that rules the event out.
        var joint = new JointModel(
            alone.Cohort with
            {
                ModelsEvent = true,
                Subjects = [.. subjects.Select(s => s with { Time = s.Visits.Length == 0 ? 1e-9 : 0 })],
            }
        );
        var position = RandomCohort.Position(joint, seed);
        var (size, events) = (alone.Layout.Population, joint.Layout.Population - alone.Layout.Population);
        for (var k = size; k < size + events; k++)
            position[k] =
                k == size ? 1
                : k == size + events / 2 ? 40
                : 1e-3;
        var (starts, censored) = (
            joint.Layout.Latent(joint.Size.SubjectLatents - 1, 0),
            joint.Layout.FirstCensored(0)
        );
        double[] Shared(double[] x) => [.. x[..size], .. x[(size + events)..starts], .. x[censored..]];

        var (expected, found) = (new double[position.Length], new double[alone.Layout.Dimension]);
        new CollapsedDensity(joint).Evaluate(position, expected);
        new CollapsedDensity(alone).Evaluate(Shared(position), found);

        // The joint model samples whitened coefficients, whose prior and Jacobian involve sigma and Omega.
        var others = Enumerable
            .Range(0, found.Length)
            .Where(i => i >= size || alone.Shape.Variables[i].Family.Name is not ("sigma" or "Omega"));
        Assert.All(others, i => Assert.Equal(Shared(expected)[i], found[i], 1e-8));
    }

    [Fact]
    public async Task The_posterior_means_of_the_terms_are_calibrated_against_the_true_ones()
    {
        var simulated = Fits.Simulate("paper-q1", 600, 5);
        var result = await Fits.SampleAsync(
            IndividualStage.WithoutEvent(simulated.Cohort),
            new()
            {
                Chains = 2,
                Draws = 200,
                Warmup = 150,
            }
        );
        var truth = simulated.Truth;
        foreach (var (summary, value) in JointThReg.Draws.Summaries.Of(result.Chains).Zip(truth.Flatten()))
            Assert.InRange((summary.Mean - value) / summary.Sd, -3.5, 3.5);

        // A truth regressed on its posterior mean has slope 1.
        Func<JointThReg.Simulation.SubjectTruth, double>[] terms =
        [
            s => s.Effects[0][0] / truth.Sigma[0][0],
            s => s.Effects[0][1] / truth.Sigma[0][1],
            s => (Math.Log(s.Variances[0]) - truth.Gamma[0]) / truth.Psi[0],
        ];
        foreach (var (k, term) in terms.Index())
        {
            var (intercept, slope) = Fit.Line(
                [.. result.Subjects.TermMeans.Chunk(3).Select(means => means[k])],
                [.. simulated.Subjects.Select(term)]
            );
            Assert.Equal(0, intercept, 0.15);
            Assert.Equal(1, slope, 0.15);
        }
    }
}
