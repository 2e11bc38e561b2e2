using JointThReg.Draws;

namespace JointThReg.Tests.Draws;

public class QuantileTests
{
    private const double Inf = double.PositiveInfinity;

    [Theory]
    [InlineData(0, -Inf)]
    [InlineData(0.1, -Inf)]
    [InlineData(0.2, 1)]
    [InlineData(0.25, 1.5)]
    [InlineData(0.6, 7)]
    [InlineData(0.7, Inf)]
    [InlineData(0.9, Inf)]
    [InlineData(1, Inf)]
    public void Infinite_values_spoil_no_quantile_beside_them(double p, double expected) =>
        Assert.Equal(expected, Quantile.OfSorted([-Inf, 1, 3, 7, Inf, Inf], p));

    [Fact]
    public void One_value_is_every_quantile() => Assert.Equal(4, Quantile.OfSorted([4], 0.3));

    [Fact]
    public void No_values_or_a_missing_one_give_no_quantile()
    {
        Assert.Equal(double.NaN, Quantile.OfSorted([], 0.5));
        Assert.Equal(double.NaN, Quantile.OfSorted([double.NaN, 1, 2], 0.9));
    }
}
