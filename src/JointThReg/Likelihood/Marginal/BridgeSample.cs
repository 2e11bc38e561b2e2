using JointThReg.Numerics;
using MathNet.Numerics;
using MathNet.Numerics.Statistics;

namespace JointThReg.Likelihood.Marginal;

/// <summary>
/// For a posterior that no proposal fits: points from <see cref="LaneChains"/>, and the integral by bridge sampling
/// (Meng and Wong 1996), which needs the proposal only to overlap the posterior and not to cover it.
/// </summary>
internal static class BridgeSample
{
    private const int WarmUp = 24;
    private const int PointsToShape = 1024;

    /// <summary>Each chain is cut into this many stretches, whose means give the Monte Carlo errors.</summary>
    private const int Stretches = 4;

    /// <param name="rough">Gives the chains their starts and their first metric.</param>
    public static LatentSample Of(
        SubjectKernel kernel,
        ImportanceSample rough,
        int count,
        SeededRandom random
    )
    {
        var near = rough.Resample().Posterior;
        double[] starts =
        [
            .. Enumerable
                .Range(0, Lanes.Width)
                .SelectMany(lane => near[(2 * lane + 1) * near.Count / (2 * Lanes.Width)].ToArray()),
        ];
        var (chains, proposal) = (new LaneChains(kernel, starts, random), rough.Proposal);
        // The points that shape the proposal are not used again, as that would bias the integral.
        for (var round = 0; round < 2; round++)
        {
            chains.WarmUp(proposal, WarmUp);
            var early = chains.Run(proposal, PointsToShape / Lanes.Width).Points;
            proposal = proposal.Matching(early, Generate.Repeat(PointsToShape, 1.0 / PointsToShape));
        }
        chains.WarmUp(proposal, WarmUp);
        var ((points, logs), size) = (chains.Run(proposal, count / Lanes.Width), proposal.Dimension);

        var proposed = new ImportanceSample(kernel, proposal, random);
        proposed.Add(count);
        double[] ofProposal = [.. logs.Select((_, i) => proposal.LogDensity(points.AsSpan(i * size, size)))];
        double[] ratios = [.. logs.Zip(ofProposal, (log, other) => log - other)];
        var (logIntegral, variance) = Bridge(ratios, proposed.LogWeights);
        if (!double.IsFinite(logIntegral + variance))
            throw ImportanceSample.TooFar(kernel.Id);
        var effective = Enumerable
            .Range(0, size)
            .Select(j => Generate.LinearRangeInt32(0, count - 1).Select(i => points[i * size + j]).ToArray())
            .Min(values => values.Variance() / VarianceOfMean(values));
        return new(
            new(points, logs, ofProposal),
            proposed.Points,
            logIntegral,
            variance,
            Math.Min(effective, count)
        );
    }

    /// <summary>From the log ratios of the density to the proposal's, at the chains' points and at the proposal's own.</summary>
    private static (double Log, double Variance) Bridge(double[] ofChains, IReadOnlyList<double> ofProposal)
    {
        var log = ofChains.Median();
        for (var iteration = 0; ; iteration++)
        {
            var down = Array.ConvertAll(ofChains, ratio => SpecialFunctions.Logistic(log - ratio));
            double[] up = [.. ofProposal.Select(ratio => SpecialFunctions.Logistic(ratio - log))];
            var step = Math.Log(up.Average() / down.Average());
            log += step;
            if (Math.Abs(step) > 1e-3 && iteration < 100)
                continue;
            var pairs = up.Chunk(2).Select(pair => pair.Average()).Variance() / (up.Length / 2);
            return (
                log,
                pairs / Math.Pow(up.Average(), 2) + VarianceOfMean(down) / Math.Pow(down.Average(), 2)
            );
        }
    }

    /// <param name="values">By iteration and then lane.</param>
    private static double VarianceOfMean(double[] values)
    {
        var means = new double[Stretches * Lanes.Width];
        for (var i = 0; i < values.Length; i++)
            means[i * Stretches / values.Length * Lanes.Width + i % Lanes.Width] +=
                values[i] * means.Length / values.Length;
        return means.Variance() / means.Length;
    }
}
