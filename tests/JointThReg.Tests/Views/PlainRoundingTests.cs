using JointThReg.Files;

namespace JointThReg.Tests.Views;

public class PlainRoundingTests
{
    [Theory]
    [InlineData(52.412, 52.291, 52.534, "52.41 (52.29, 52.53)")]
    [InlineData(3010.4, 2488.2, 3825.3, "3010 (2488, 3825)")]
    [InlineData(-0.00081, -0.00193, 0.00032, "-0.0008 (-0.0019, 0.0003)")]
    [InlineData(3.21e-9, 1.12e-9, 5.34e-9, "3.2e-9 (1.1e-9, 5.3e-9)")]
    [InlineData(3.21e9, 1.12e9, 5.34e9, "3.2e9 (1.1e9, 5.3e9)")]
    [InlineData(12.34, 9.412, double.PositiveInfinity, "12.34 (9.41, Inf)")]
    [InlineData(double.NaN, double.NaN, double.NaN, "- ")]
    public void The_interval_sets_the_precision_in_any_units(
        double mean,
        double lower,
        double upper,
        string expected
    )
    {
        var digits = Rounding.ForWidth(lower, upper);

        Assert.Equal(expected, $"{digits.Plain(mean)} {digits.PlainInterval(lower, upper)}");
    }
}
