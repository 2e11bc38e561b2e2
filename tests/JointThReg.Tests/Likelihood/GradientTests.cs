using JointThReg.Fitting.TwoStage;
using JointThReg.Likelihood;
using JointThReg.Specification;

namespace JointThReg.Tests.Likelihood;

public class GradientTests
{
    public static MatrixTheoryData<int, int> Shapes => new([0, 1, 2, 3, 4, 5, 6], [1, 2, 3, 4, 5, 6]);

    [Theory]
    [MemberData(nameof(Shapes))]
    public void The_gradient_matches_finite_differences_on_a_random_model(int markers, int seed)
    {
        var priors = seed % 2 == 0 ? PriorSet.Paper : PriorSet.Default;
        AssertMatchesFiniteDifferences(new(RandomCohort.Create(seed, markers, 19, priors)), seed);
    }

    [Theory]
    [InlineData(1, 1)]
    [InlineData(2, 2)]
    [InlineData(3, 3)]
    public void So_does_the_gradient_of_the_markers_alone(int markers, int seed) =>
        AssertMatchesFiniteDifferences(
            new(IndividualStage.WithoutEvent(RandomCohort.Create(seed, markers, 19))),
            seed
        );

    public static MatrixTheoryData<int, int> ExtendedShapes =>
        new([0, 1, 2, 3], [1, 2, 3, 4, 5, 6, 7, 8, 9, 10, 11, 12]);

    [Theory]
    [MemberData(nameof(ExtendedShapes))]
    public void So_does_the_gradient_of_every_extension(int markers, int seed) =>
        AssertMatchesFiniteDifferences(
            new(RandomCohort.Extended(seed, markers, 19, seed > 8 ? PriorSet.Paper : PriorSet.Default)),
            seed
        );

    [Theory]
    [MemberData(nameof(ExtendedShapes))]
    public void So_does_the_gradient_with_a_frailty(int markers, int seed) =>
        AssertMatchesFiniteDifferences(new(RandomCohort.Frail(seed, markers, 19)), seed);

    [Theory]
    [MemberData(nameof(RobustShapes))]
    public void So_does_the_gradient_with_fewer_assumptions(int markers, int seed) =>
        AssertMatchesFiniteDifferences(
            new(RandomCohort.Robust(seed, markers, 19, seed == 5 ? PriorSet.Paper : PriorSet.Default)),
            seed
        );

    public static MatrixTheoryData<int, int> RobustShapes => new([1, 2, 3], [1, 2, 3, 4, 5, 6, 7, 8, 9, 10]);

    [Theory]
    [InlineData(1, 1)]
    [InlineData(1, 4)]
    [InlineData(1, 5)]
    [InlineData(2, 2)]
    [InlineData(2, 6)]
    [InlineData(2, 8)]
    public void So_does_the_gradient_with_combs(int markers, int seed) =>
        AssertMatchesFiniteDifferences(
            new(RandomCohort.Robust(seed, markers, 19)),
            seed,
            teeth: seed % 2 == 0 ? 3 : 7
        );

    [Theory]
    [MemberData(nameof(RandomCohort.RichShapes), MemberType = typeof(RandomCohort))]
    public void So_does_the_gradient_with_a_richer_event(Features features, int seed, int markers)
    {
        var model = new JointModel(
            RandomCohort.Rich(features, seed, markers, 19, seed == 5 ? PriorSet.Paper : PriorSet.Default)
        );

        AssertMatchesFiniteDifferences(model, seed, teeth: seed % 3 == 0 ? 1 : model.Teeth);
    }

    [Fact]
    public void So_does_the_gradient_of_ten_markers() =>
        AssertMatchesFiniteDifferences(new(RandomCohort.Create(1, 10, 5)), 1);

    private static void AssertMatchesFiniteDifferences(JointModel model, int seed, int teeth = 1)
    {
        var density = new CollapsedDensity(model, teeth: teeth);
        var position = RandomCohort.Position(model, seed);
        var (gradient, scratch) = (new double[position.Length], new double[position.Length]);
        Array.Fill(gradient, double.NaN);
        Assert.True(double.IsFinite(density.Evaluate(position, gradient)));

        for (var i = 0; i < position.Length; i++)
        {
            var expected = FiniteDifference.Of(x => density.Evaluate(x, scratch), position, i);
            Assert.Equal(expected, gradient[i], 1e-6 * Math.Max(1, Math.Abs(expected)));
        }
    }

    [Theory]
    [InlineData(4)]
    [InlineData(5)]
    [InlineData(8)]
    [InlineData(7)]
    public void A_gradient_allocates_nothing(int seed)
    {
        var model = new JointModel(
            seed == 7 ? RandomCohort.Rich(Features.All, seed, 2, 50)
            : seed == 4 ? RandomCohort.Robust(seed, 3, 50)
            : RandomCohort.Extended(seed, 3, 50)
        );
        var density = new CollapsedDensity(model);
        var (position, gradient) = (RandomCohort.Position(model, 1), new double[density.Dimension]);
        density.Evaluate(position, gradient);

        var before = GC.GetAllocatedBytesForCurrentThread();
        density.Evaluate(position, gradient);
        Assert.Equal(before, GC.GetAllocatedBytesForCurrentThread());
    }

    [Fact]
    public void A_variance_so_small_that_rounding_would_decide_the_likelihood_is_refused()
    {
        var model = new JointModel(RandomCohort.Create(3, 1, 19));
        var position = RandomCohort.Position(model, 1);
        position[model.Layout.Latent(0, 9)] = -300;
        Assert.False(
            double.IsFinite(new CollapsedDensity(model).Evaluate(position, new double[position.Length]))
        );
    }
}
