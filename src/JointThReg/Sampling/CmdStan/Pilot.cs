using JointThReg.Likelihood;
using JointThReg.Numerics;
using JointThReg.Sampling.Nuts;
using JointThReg.Stan;

namespace JointThReg.Sampling.CmdStan;

/// <summary>
/// The posterior's scales, from one warm-up of the built-in sampler. They decide how quickly Stan mixes, not what it
/// samples, and a chain's start takes from the pilot only its side of each mirror.
/// </summary>
/// <param name="InverseMetric">For Stan's coordinates, in which the population's part has unit variances.</param>
internal sealed record Pilot(Preconditioner Preconditioner, double[] InverseMetric, double StepSize)
{
    private const int Iterations = 400;
    private const double Acceptance = 0.85;

    /// <summary>The chains are numbered from 1, so this one's random numbers are its own.</summary>
    private const int Chain = 0;

    /// <summary>Null if it fails.</summary>
    public static Pilot? Run(JointModel model, SamplingOptions options, CancellationToken cancellation)
    {
        try
        {
            var density = new CollapsedDensity(model);
            // A user who asks for a long warm-up wants a better metric, and this is where the metric is learnt.
            var warmup = Math.Max(Iterations, options.Warmup ?? 0);
            var sampler = new NutsSampler(
                density,
                ChainStart.Find(model, density, options.Seed, Chain),
                new(warmup, options.AdaptDelta ?? Acceptance, options.MaxDepth),
                new SeededRandom(options.Seed, RandomStream.Chain, Chain)
            );
            while (sampler.IsWarmingUp)
            {
                cancellation.ThrowIfCancellationRequested();
                sampler.Iterate();
            }

            var factor = sampler.Metric.Factor;
            var pilot = new Pilot(
                new(sampler.Position[..factor.RowCount], factor),
                [
                    .. Enumerable.Repeat(1.0, factor.RowCount),
                    .. sampler.Metric.Scales.Select(scale => scale * scale),
                ],
                sampler.StepSize
            );
            double[] divisors = [pilot.StepSize, .. pilot.InverseMetric, .. factor.Diagonal()];
            return divisors.All(double.IsNormal) && factor.ForAll(double.IsFinite) ? pilot : null;
        }
        catch (Exception exception)
            when (exception is EngineException or ArithmeticException or ArgumentException)
        {
            return null;
        }
    }
}
