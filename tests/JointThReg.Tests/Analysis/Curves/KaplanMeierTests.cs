using JointThReg.Analysis.Curves;
using JointThReg.Data;

namespace JointThReg.Tests.Analysis.Curves;

public sealed class KaplanMeierTests
{
    /// <summary>The treated arm of Freireich et al. (1963), the textbook example; a negative time is censored.</summary>
    [Fact]
    public void The_leukaemia_trial_has_its_published_curve()
    {
        int[] weeks =
        [
            -35,
            -6,
            6,
            6,
            6,
            7,
            -9,
            10,
            -10,
            -11,
            13,
            16,
            -17,
            -19,
            -20,
            22,
            23,
            -25,
            -32,
            -32,
            -34,
        ];

        var curve = KaplanMeier.Of([
            .. weeks.Select(week => new Subject("", Math.Abs(week), week > 0, [], [])),
        ]);

        var steps = curve.Times.Zip(curve.Survival, (time, survival) => (time, Math.Round(survival, 3)));
        Assert.Equal(
            [(6, 0.857), (7, 0.807), (10, 0.753), (13, 0.69), (16, 0.627), (22, 0.538), (23, 0.448)],
            steps.DistinctBy(step => step.Item2)
        );
        Assert.Equal(35, curve.Times[^1]);
    }
}
