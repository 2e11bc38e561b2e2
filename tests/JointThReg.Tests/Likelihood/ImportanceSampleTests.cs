using JointThReg.Likelihood;
using JointThReg.Likelihood.Coordinates;
using JointThReg.Likelihood.Marginal;
using JointThReg.Numerics;

namespace JointThReg.Tests.Likelihood;

public class ImportanceSampleTests
{
    /// <summary>The chains of a bridge sample turn a last bit into a different seeded result.</summary>
    [Fact]
    public void The_weights_do_not_depend_on_where_in_memory_they_lie()
    {
        var joint = new JointModel(RandomCohort.Create(2, 2, 19));
        var model = new FittedModel(
            joint.Cohort,
            [new PopulationPart(joint).ToPopulation(RandomCohort.Position(joint, 1))]
        );
        var kernel = new SubjectKernel(model, joint.Cohort.Subjects.MaxBy(subject => subject.Visits.Length));
        kernel.Use(model.Centre);
        var sample = new ImportanceSample(kernel, new(kernel.Guess), new SeededRandom(1));
        sample.Add(4096);
        // A power that puts one point in twenty beyond the reach of a vector's exponential.
        var power = 750 / (sample.LogWeights.Max() - sample.LogWeights.Order().ElementAt(sample.Count / 20));

        var first = sample.Weights(out _, power);

        for (var i = 0; i < 16; i++)
            Assert.Equal(first, sample.Weights(out _, power));
    }
}
