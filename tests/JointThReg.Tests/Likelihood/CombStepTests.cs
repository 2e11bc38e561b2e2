using JointThReg.Likelihood;
using JointThReg.Numerics;
using JointThReg.Tests.Support;

namespace JointThReg.Tests.Likelihood;

public class CombStepTests
{
    private const int LateEvent = -1;

    /// <summary>One subject's w runs over a grid, with all else held: the plain density there is the oracle.</summary>
    [Theory]
    [InlineData(4, LateEvent, 3)]
    [InlineData(5, LateEvent, 7)]
    [InlineData(4, 0, 3)]
    [InlineData(4, 8, 7)]
    [InlineData(5, 3, 3)]
    [InlineData(8, 7, 7)]
    public void A_tooth_drawn_by_its_weight_has_the_plain_density(int seed, int place, int teeth)
    {
        var model =
            place == LateEvent
                ? WithLateEvent(seed, out place)
                : new JointModel(RandomCohort.Robust(seed, 1, 9));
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

    [Fact]
    public void The_gradient_with_an_unusually_late_event_is_that_of_finite_differences()
    {
        var model = WithLateEvent(4, out _);
        var (density, position) = (new CollapsedDensity(model, teeth: 3), RandomCohort.Position(model, 4));
        var (gradient, unused) = (new double[position.Length], new double[position.Length]);
        density.Evaluate(position, gradient);

        foreach (var (i, slope) in gradient.Index())
            Assert.Equal((At(i, 1e-5) - At(i, -1e-5)) / 2e-5, slope, 1e-4 * (1 + Math.Abs(slope)));

        double At(int i, double move) =>
            density.Evaluate([.. position[..i], position[i] + move, .. position[(i + 1)..]], unused);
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

    /// <summary>The events come at about one time, but for one at twice that.</summary>
    private static JointModel WithLateEvent(int seed, out int place)
    {
        var cohort = RandomCohort.Robust(seed, 1, 9);
        var time = cohort.Subjects.Max(one => one.Time);
        var model = new JointModel(
            cohort with
            {
                Subjects =
                [
                    .. cohort.Subjects.Select(
                        (one, i) =>
                            one with
                            {
                                HadEvent = true,
                                Lower = null,
                                Time = time * (i == 3 ? 2 : 1 + 0.01 * i),
                            }
                    ),
                ],
            }
        );
        place = Array.IndexOf(model.Layout.Order, 3);
        Assert.Equal(0, model.Blocks[0].Outcome.UsualEvent[place]);
        return model;
    }
}
