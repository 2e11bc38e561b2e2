using JointThReg.Data;
using JointThReg.Likelihood.Coordinates;
using JointThReg.Likelihood.Start;
using JointThReg.Model.Parameters;
using JointThReg.Numerics;
using MathNet.Numerics.Statistics;

namespace JointThReg.Likelihood;

/// <summary>A cohort made ready for sampling. It never changes, so all chains share one.</summary>
internal sealed class JointModel
{
    public JointModel(Cohort cohort)
    {
        Cohort = cohort;
        Standard = new StandardCohort(cohort);
        Size = new Dimensions(Shape);
        Layout = new PositionLayout(Standard, Size);
        Rough = new RoughFit(Standard);
        double[] logs =
        [
            .. Standard
                .Subjects.Where(one => one is { HadEvent: true, Time: > 0 })
                .Select(one => Math.Log(one.Midpoint)),
        ];
        var middle = logs.Median();
        LatestUsualEvent = Math.Exp(middle + 3 * logs.Select(log => Math.Abs(log - middle)).Median());
        var builder = new BlockBuilder(Standard, Size, Layout, Rough, Arena, LatestUsualEvent);
        Blocks =
        [
            .. Enumerable
                .Range(0, (cohort.Subjects.Count + Lanes.Width - 1) / Lanes.Width)
                .Select(block => builder.Build(block * Lanes.Width)),
        ];
    }

    public Cohort Cohort { get; }

    public StandardCohort Standard { get; }

    public ModelShape Shape => Standard.Shape;

    public Dimensions Size { get; }

    public PositionLayout Layout { get; }

    public RoughFit Rough { get; }

    public SubjectBlock[] Blocks { get; }

    /// <summary>In T̄: three median deviations, or about two SDs, beyond the median of the events' log times. NaN without events.</summary>
    public double LatestUsualEvent { get; }

    /// <summary>
    /// Of the built-in sampler's <see cref="Steps.CombStep"/>. Where the markers leave much of log y0 unknown, as they do for late entrants,
    /// a few subjects' w lie several SDs from 0, and would hold back the event's coefficients unless the comb reached that far.
    /// With competing causes the two teeth are the signs of a <see cref="Steps.CausesStep"/>.
    /// </summary>
    public int Teeth =>
        Size.HasCauses ? Math.Min(Size.Effects + 1, 2)
        : Size.StartEffects.Length == 0 || (Size.Paces > 0 && Blocks.Any(block => block.Outcome.AnyInterval))
            ? 1
        : Size.IsBeyondThePaper || Blocks.Any(block => block.AnyLate) ? 7
        : 3;

    /// <summary>Owns the memory of <see cref="Blocks"/>.</summary>
    private LaneArena Arena { get; } = new();
}
