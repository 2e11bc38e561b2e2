using JointThReg.Likelihood;
using JointThReg.Numerics;
using JointThReg.Sampling.Nuts;
using JointThReg.Stan;

namespace JointThReg.Sampling.CmdStan;

/// <summary>
/// The posterior's scales, from one warm-up of the built-in sampler. They decide how quickly Stan mixes, not what it
/// samples.
/// </summary>
/// <param name="Scales">Of the coordinates after the population's.</param>
internal sealed record Pilot(Preconditioner Preconditioner, double[] Scales, double StepSize)
{
    private const int Iterations = 400;

    // Each kind of coordinate moves at a multiple of its learnt scale. The event's coefficients mix slowest, and lean on the
    // subjects' numbers for log y0. The other latent values mix well, and at full pace they would set a smaller step and
    // an earlier U-turn, which Stan cannot be told to ignore.
    private const double PopulationPace = 1.5;
    private const double VariancePace = 0.7;
    private const double CensoredPace = 0.5;

    /// <summary>The chains are numbered from 1, so this one's random numbers are its own.</summary>
    private const int Chain = 0;

    /// <summary>For the model's own coordinates.</summary>
    public Metric Metric => new(PopulationPace * Preconditioner.Factor, Scales);

    /// <summary>The same for Stan's, in which the factor is part of the program.</summary>
    public double[] InverseMetric =>
        [
            .. Enumerable
                .Repeat(PopulationPace, Preconditioner.Location.Length)
                .Concat(Scales)
                .Select(scale => scale * scale),
        ];

    public static double Acceptance(SamplingOptions options) => options.AdaptDelta ?? 0.85;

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
                new(warmup, Acceptance(options), options.MaxDepth),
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
                [.. sampler.Metric.Scales.Select((scale, i) => scale * Pace(model, factor.RowCount + i))],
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

    private static double Pace(JointModel model, int coordinate) =>
        coordinate >= model.Layout.FirstCensored(0) ? CensoredPace
        : coordinate < model.Layout.Latent(model.Rough.Hints.Count, 0) ? VariancePace
        : 1;
}
