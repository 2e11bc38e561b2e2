using System.Runtime.CompilerServices;
using JointThReg.Numerics;

namespace JointThReg.Likelihood.Steps;

/// <summary>
/// For one process whose coefficients all subjects share, and whose terms are all normal: one sum over the e of its <see cref="Peers"/>.
/// </summary>
/// <remarks>
/// The nodes are evenly spaced. For their number they follow a steep S as well as Gauss–Hermite's central ones, and none is
/// wasted far in the tails. <c>EntryCheck</c> warns of a posterior in which S is too steep for them.
/// </remarks>
internal sealed class EntryStep(Workspace work) : IEntryStep
{
    public const double Spacing = 0.5;
    public const int NodesEachSide = 12;

    private readonly (double Score, double Weight)[] _nodes = Nodes(
        work.Size.StartTerms > 0 ? NodesEachSide : 0,
        Spacing
    );

    private readonly ProcessLayout _at = work.At.Processes[0];

    /// <summary>For the mean of a function of a standard normal.</summary>
    public static (double Score, double Weight)[] Nodes(int eachSide, double spacing)
    {
        double[] scores = [.. Enumerable.Range(-eachSide, 2 * eachSide + 1).Select(i => i * spacing)];
        var total = scores.Sum(e => Math.Exp(-0.5 * e * e));
        return Array.ConvertAll(scores, e => (e, Math.Exp(-0.5 * e * e) / total));
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public Lanes Evaluate(SubjectBlock block)
    {
        var (spread, spreadBar) = (
            work.Inputs.From(work.At.PopulationSpread),
            work.InputsBar.From(work.At.PopulationSpread)
        );
        Peers peers = new()
        {
            Centre = new()
            {
                LogStart = Mean(work, _at.Start, block),
                Drift = Mean(work, _at.Drift, block),
                DriftVariance = spread[2],
            },
            Sd = spread[0],
            Slope = spread[1],
        };
        var total = peers.Survival(_nodes, block.Outcome.Entry, out var bar);
        var factor = Lanes.Select(block.Outcome.Late > 0, -1 / total, 0);
        AddAdjoint(work, _at.Start, factor * bar.Centre.LogStart, block);
        AddAdjoint(work, _at.Drift, factor * bar.Centre.Drift, block);
        spreadBar[0] += factor * bar.Sd;
        spreadBar[1] += factor * bar.Slope;
        spreadBar[2] += factor * bar.Centre.DriftVariance;
        return Lanes.Select(block.Outcome.Late > 0, -LaneMath.Log(total), 0);
    }

    /// <summary>A regression with its latent terms at 0.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public static Lanes Mean(Workspace work, int at, SubjectBlock block) =>
        work.Inputs[at]
        + work.Inputs.From(at + FirstCovariate(work)).Dot(block.Covariates, work.Size.Covariates);

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public static void AddAdjoint(Workspace work, int at, in Lanes bar, SubjectBlock block)
    {
        work.InputsBar[at] += bar;
        work.InputsBar.From(at + FirstCovariate(work)).AddScaled(bar, block.Covariates, work.Size.Covariates);
    }

    private static int FirstCovariate(Workspace work) =>
        1 + work.Size.Markers + work.Size.Correlations.Length;
}
