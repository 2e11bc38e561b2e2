using JointThReg.Likelihood;
using JointThReg.Numerics;
using JointThReg.Tests.Support;

namespace JointThReg.Tests.Likelihood;

public class CombStepTests
{
    /// <summary>One subject's w runs over a grid, with all else held: the plain density there is the oracle.</summary>
    [Theory]
    [InlineData(4, 0, 3)]
    [InlineData(4, 8, 7)]
    [InlineData(5, 3, 3)]
    [InlineData(8, 7, 7)]
    public void A_tooth_drawn_by_its_weight_has_the_plain_density(int seed, int place, int teeth)
    {
        var model = new JointModel(RandomCohort.Robust(seed, 1, 9));
        var (position, at) = (
            RandomCohort.Position(model, seed),
            model.Layout.Latent(model.Size.SubjectLatents - 1, place)
        );
        var (combs, random, draw) = (
            new CollapsedDensity(model, teeth: teeth),
            new SeededRandom(seed),
            new double[position.Length]
        );
        double[] grid = [.. Enumerable.Range(-4000, 8001).Select(i => 0.002 * i + 0.001)];
        var (plain, middles) = (Weights(new(model)), Weights(combs));

        var drawn = Array.ConvertAll(grid, middle =>
        {
            position[at] = middle;
            combs.ChooseTeeth(position, draw, random);
            return draw[at];
        });

        foreach (var cut in (double[])[-2, -1, 0, 1, 2])
            Assert.Equal(
                plain.Where((_, i) => grid[i] < cut).Sum(),
                middles.Where((_, i) => drawn[i] < cut).Sum(),
                0.03
            );
        Assert.True(
            Math.Abs(
                plain.Zip(grid, (weight, w) => weight * w * w).Sum()
                    - middles.Zip(grid, (weight, w) => weight * w * w).Sum()
            ) > 0.05
        );

        double[] Weights(CollapsedDensity density)
        {
            var logs = Array.ConvertAll(grid, w =>
            {
                position[at] = w;
                return density.Evaluate(position, draw);
            });
            var largest = logs.Where(double.IsFinite).Max();
            var weights = Array.ConvertAll(logs, log => double.IsFinite(log) ? Math.Exp(log - largest) : 0);
            var total = weights.Sum();
            return Array.ConvertAll(weights, weight => weight / total);
        }
    }

    /// <summary>So the population's parameters have the same posterior with combs as without.</summary>
    [Theory]
    [InlineData(4, 3)]
    [InlineData(5, 7)]
    [InlineData(8, 7)]
    public void Over_all_subjects_the_combs_integrate_to_the_plain_density(int seed, int teeth)
    {
        var model = new JointModel(RandomCohort.Robust(seed, 1, 9));
        var position = RandomCohort.Position(model, seed);

        Assert.Equal(LogIntegral(new(model)), LogIntegral(new(model, teeth: teeth)), 1e-5);

        // Given the rest the subjects are independent, so the integral is a product of one for each.
        double LogIntegral(CollapsedDensity density)
        {
            var (gradient, moved) = (new double[position.Length], (double[])position.Clone());
            var (middle, total) = (density.Evaluate(position, gradient), 0.0);
            for (var place = 0; place < model.Layout.Order.Length; place++)
            {
                var (at, sum) = (model.Layout.Latent(model.Size.SubjectLatents - 1, place), 0.0);
                for (moved[at] = -20; moved[at] < 20; moved[at] += 0.05)
                    sum +=
                        density.Evaluate(moved, gradient) is var log && double.IsFinite(log)
                            ? 0.05 * Math.Exp(log - middle)
                            : 0;
                (moved[at], total) = (position[at], total + Math.Log(sum));
            }
            return middle + total;
        }
    }
}
