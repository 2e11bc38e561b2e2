using JointThReg.Likelihood;
using JointThReg.Stan;
using MathNet.Numerics.LinearAlgebra;

namespace JointThReg.Tests.Stan;

public sealed class PreconditionerTests
{
    [Fact]
    public void Only_the_population_is_moved_and_it_comes_back()
    {
        var preconditioner = new Preconditioner(
            [1, 2],
            Matrix<double>.Build.DenseOfRowArrays([2, 0], [3, -4])
        );
        var position = new double[3];
        preconditioner.ToPosition([0.5, 1, 7, 99], position);
        Assert.Equal([2, -0.5, 7], position);
        Assert.Equal([0.5, 1, 7], preconditioner.ToStan(position));
    }

    [Theory]
    [InlineData(0)]
    [InlineData(1)]
    [InlineData(3)]
    [InlineData(2, 1)]
    [InlineData(2, 3)]
    [InlineData(2, 5)]
    [InlineData(3, 6)]
    [InlineData(3, 10)]
    public void The_rough_one_has_a_gradient_at_zero_and_at_the_edges_of_the_default_inits(
        int markers,
        int extension = 0
    )
    {
        var model = new JointModel(
            extension > 0
                ? RandomCohort.Extended(extension, markers, 30)
                : RandomCohort.Create(2, markers, 30)
        );
        var (rough, density) = (Preconditioner.Rough(model), new CollapsedDensity(model));
        var (position, gradient) = (new double[density.Dimension], new double[density.Dimension]);
        foreach (var init in (double[])[-2, 0, 2])
        {
            rough.ToPosition([.. Enumerable.Repeat(init, density.Dimension)], position);
            Assert.True(
                double.IsFinite(density.Evaluate(position, gradient)) && gradient.All(double.IsFinite)
            );
        }
    }
}
