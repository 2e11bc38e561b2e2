using JointThReg.Data;
using JointThReg.Draws;
using JointThReg.Likelihood;
using JointThReg.Numerics;
using JointThReg.Sampling.Interleaved;
using JointThReg.Sampling.Nuts;
using JointThReg.Tests.Support;

namespace JointThReg.Tests.Sampling.Interleaved;

public class SubjectSweepTests
{
    [Theory]
    [InlineData(1, 2)]
    [InlineData(2, 3)]
    [InlineData(3, 5)]
    [InlineData(2, 8)]
    public void Before_and_after_a_move_it_has_the_collapsed_density_and_gradient(int markers, int seed)
    {
        var model = new JointModel(RandomCohort.Robust(seed, markers, 300));
        var (sweep, density) = (
            new SubjectSweep(model, new(1), model.Teeth),
            new CollapsedDensity(model, teeth: model.Teeth)
        );
        var position = RandomCohort.Position(model, seed);
        double[] first = [.. position];

        sweep.Refresh(new(seed));
        sweep.Run(position, move: true);

        Assert.Equal(first[..density.DenseDimension], position[..density.DenseDimension]);
        Assert.InRange(first.Zip(position).Average(pair => pair.First == pair.Second ? 0 : 1), 0.2, 0.99);
        foreach (var (slope, at) in new[] { (sweep.Before, first), (sweep.After, position) })
        {
            var gradient = new double[at.Length];
            Assert.Equal(density.Evaluate(at, gradient), slope.LogDensity, 1e-7);
            foreach (var (i, value) in slope.Gradient.Index())
                Assert.Equal(gradient[i], value, 1e-9 * (1 + Math.Abs(value)));
        }
    }

    /// <summary>NUTS, on all subjects at once with the population held, is the oracle. One subject has 30 censored values.</summary>
    [Fact]
    public void Its_moves_keep_each_subject_s_posterior_given_the_population()
    {
        var cohort = RandomCohort.Create(2, 2, 12);
        var censored = cohort
            .Subjects.SelectMany(subject => subject.Visits)
            .First(visit => visit.Markers.Count(m => m.IsCensored) == 1);
        Visit[] visits = [.. Enumerable.Range(0, 30).Select(v => censored with { Time = 0.3 * v })];
        var model = new JointModel(
            cohort with
            {
                Subjects = [.. cohort.Subjects.SkipLast(1), cohort.Subjects[^1] with { Visits = visits }],
            }
        );
        var (position, population) = (RandomCohort.Position(model, 2), model.Layout.Population);
        var (density, gradient) = (new CollapsedDensity(model), new double[position.Length]);
        var held = new KnownTarget(position.Length - population, 1, (x, slope) =>
        {
            var log = density.Evaluate([.. position[..population], .. x], gradient);
            gradient[population..].CopyTo(slope, 0);
            return log;
        });
        var (expected, _) = KnownTarget.Sample(
            new NutsSampler(held, position[population..], new(300, 0.9, 10), new(1)),
            3000
        );

        var (sweep, random, draws) = (
            new SubjectSweep(model, new(1), 1),
            new SeededRandom(3),
            new List<double[]>()
        );
        for (var round = 0; round < 3200; round++)
        {
            sweep.Learn(round < 200 ? 0.02 : 0);
            sweep.Refresh(random);
            for (var move = 0; move < 20; move++)
                sweep.Run(position, move: true);
            if (round is 20 or 100)
                sweep.EndWindow();
            if (round >= 200)
                draws.Add(position[population..]);
        }

        foreach (var (ours, theirs) in Summarise(draws).Zip(Summarise(expected)))
        {
            Assert.True(ours.EssBulk > 100);
            Assert.Equal(theirs.Mean, ours.Mean, 4 * double.Hypot(ours.McseMean, theirs.McseMean));
            Assert.InRange(ours.Sd / theirs.Sd, 0.85, 1.15);
        }

        static IReadOnlyList<VariableSummary> Summarise(IReadOnlyList<double[]> rows) =>
            Summaries.Of([
                new(1, [.. rows[0].Select((_, i) => $"x{i}")], [.. rows], new SamplerStats[rows.Count]),
            ]);
    }
}
