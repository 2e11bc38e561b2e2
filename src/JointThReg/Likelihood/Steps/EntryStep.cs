using System.Runtime.CompilerServices;
using JointThReg.Numerics;

namespace JointThReg.Likelihood.Steps;

/// <summary>
/// Divides a late entrant's likelihood by the chance of being event-free at entry, over the population's marker terms.
/// There log y0 = m + u e with e standard normal, and the drift given e is normal, so one sum over e is left.
/// </summary>
/// <remarks>
/// The nodes are evenly spaced. For their number they follow a steep S as well as Gauss–Hermite's central ones, and none is
/// wasted far in the tails. <c>EntryCheck</c> warns of a posterior in which S is too steep for them.
/// </remarks>
internal sealed class EntryStep(Workspace work)
{
    public const double Spacing = 0.5;
    public const int NodesEachSide = 12;

    private readonly (double Score, double Weight)[] _nodes = Nodes(
        work.Size.StartTerms > 0 ? NodesEachSide : 0,
        Spacing
    );
    private readonly int _first = 1 + work.Size.Markers + work.Size.Correlations.Length;
    private HitState _bar;
    private Lanes _sdBar;
    private Lanes _slopeBar;
    private Lanes _factor;

    /// <summary>For the mean of a function of a standard normal.</summary>
    public static (double Score, double Weight)[] Nodes(int eachSide, double spacing)
    {
        double[] scores = [.. Enumerable.Range(-eachSide, 2 * eachSide + 1).Select(i => i * spacing)];
        var total = scores.Sum(e => Math.Exp(-0.5 * e * e));
        return Array.ConvertAll(scores, e => (e, Math.Exp(-0.5 * e * e) / total));
    }

    /// <summary>Returns −log P(T > entry).</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public Lanes Forward(SubjectBlock block)
    {
        var (logStart, drift) = (Mean(work.At.Start, block), Mean(work.At.Drift, block));
        var spread = work.Inputs.From(work.At.PopulationSpread);
        Lanes total = 0;
        (_bar, _sdBar, _slopeBar) = (default, 0, 0);
        foreach (var (score, weight) in _nodes)
        {
            HitState hit = new()
            {
                LogStart = logStart + score * spread[0],
                Drift = drift + score * spread[1],
                DriftVariance = spread[2],
            };
            var logSurvival = HitStep.LogSurvival(hit, block.Entry, out var bar);

            // A node at which S cancels to nothing adds nothing, though its derivatives are not numbers.
            var counts = logSurvival > -690;
            var share = Lanes.Select(counts, weight * LaneMath.Exp(logSurvival), 0);
            var (startBar, driftBar) = (
                Lanes.Select(counts, share * bar.LogStart, 0),
                Lanes.Select(counts, share * bar.Drift, 0)
            );
            total += share;
            _bar.LogStart += startBar;
            _bar.Drift += driftBar;
            _bar.DriftVariance += Lanes.Select(counts, share * bar.DriftVariance, 0);
            _sdBar += score * startBar;
            _slopeBar += score * driftBar;
        }
        _factor = Lanes.Select(block.Late > 0, -1 / total, 0);
        return Lanes.Select(block.Late > 0, -LaneMath.Log(total), 0);
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public void Reverse(SubjectBlock block)
    {
        AddAdjoint(work.At.Start, _factor * _bar.LogStart, block);
        AddAdjoint(work.At.Drift, _factor * _bar.Drift, block);
        var spreadBar = work.InputsBar.From(work.At.PopulationSpread);
        spreadBar[0] += _factor * _sdBar;
        spreadBar[1] += _factor * _slopeBar;
        spreadBar[2] += _factor * _bar.DriftVariance;
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private Lanes Mean(int at, SubjectBlock block) =>
        work.Inputs[at] + work.Inputs.From(at + _first).Dot(block.Covariates, work.Size.Covariates);

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void AddAdjoint(int at, in Lanes bar, SubjectBlock block)
    {
        work.InputsBar[at] += bar;
        work.InputsBar.From(at + _first).AddScaled(bar, block.Covariates, work.Size.Covariates);
    }
}
