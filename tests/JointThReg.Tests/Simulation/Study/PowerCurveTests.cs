using JointThReg.Draws;
using JointThReg.Simulation.Study;
using JointThReg.Specification;

namespace JointThReg.Tests.Simulation.Study;

public class PowerCurveTests
{
    private static readonly TrueValue _effect = new("effect", "an effect", -0.1);

    [Fact]
    public void TheSizeIsThatOfRsProbitRegression()
    {
        var (size, lower, upper) = Curve(30, 52, 85).SizeFor(0.9);

        Assert.Equal(Math.Ceiling(RValues.Of("size_for_90").Single()), size);
        Assert.InRange(lower, 0.6 * size, size - 1);
        Assert.InRange(upper, size + 1, 1.5 * size);
    }

    [Theory]
    [InlineData(100, "Add smaller sizes")]
    [InlineData(1, "Add larger sizes")]
    [InlineData(10, "outside the sizes that were run")]
    public void WhatTheSizesCannotShowIsSaid(int found, string words) =>
        Assert.Contains(
            words,
            new PowerResults("", 0.8, [Curve(found, found, found)], []).Sentences.Single()
        );

    [Fact]
    public void AFailedFitAndAnIntervalOnTheWrongSideFindNothing()
    {
        Replicate[] replicates =
        [
            With(-0.3, -0.1),
            With(-0.3, 0.1),
            With(0.1, 0.3),
            new(4, FitMethod.Joint, 0) { Error = "No events." },
        ];

        var curve = PowerCurve
            .Of(
                [50],
                [_effect],
                [
                    [MethodResults.Of(FitMethod.Joint, [_effect], replicates)],
                ]
            )
            .Single();

        Assert.Equal([true, false, false, false], curve.Found.Single());

        static Replicate With(double lower, double upper) =>
            new(1, FitMethod.Joint, 0)
            {
                Estimates = [new VariableSummary("effect", 0, 0, lower, 0, upper, 0, 0, 0, 0)],
            };
    }

    private static PowerCurve Curve(params int[] found) =>
        new(
            FitMethod.Joint,
            _effect,
            [100, 200, 400],
            [.. found.Select(count => Enumerable.Range(0, 100).Select(r => r < count).ToArray())]
        );
}
