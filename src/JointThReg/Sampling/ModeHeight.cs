using JointThReg.Draws;
using JointThReg.Likelihood;
using JointThReg.Likelihood.Coordinates;
using JointThReg.Likelihood.Marginal;
using JointThReg.Model.Parameters;
using JointThReg.Numerics;

namespace JointThReg.Sampling;

/// <summary>
/// The mean log posterior density of some chains' population draws, up to a constant, with every subject integrated out. Their
/// own lp__ cannot rank modes: it also counts how narrowly the subjects' coordinates lie, which differs by much between equal modes.
/// </summary>
/// <param name="Error">The standard error of the mean.</param>
internal readonly record struct ModeHeight(double Mean, double Error)
{
    private const int Draws = 16;
    private const int PoolSize = 512;
    private const int Points = 64;

    /// <summary>Not a number if some subject cannot be integrated there.</summary>
    public static ModeHeight Of(
        JointModel model,
        ChainDraws[] chains,
        SamplingOptions options,
        CancellationToken cancellation
    )
    {
        var rows = chains.SelectMany(chain => chain.Rows).ToList();
        Population[] draws =
        [
            .. Enumerable
                .Range(0, Draws)
                .Select(d => new Population(model.Shape, rows[(2 * d + 1) * rows.Count / (2 * Draws)])),
        ];
        var fitted = new FittedModel(model.Cohort, draws);
        var subjects = new (double[] Logs, double Variance)[model.Cohort.Subjects.Count];
        Parallel.For(
            0,
            subjects.Length,
            new() { MaxDegreeOfParallelism = options.Threads, CancellationToken = cancellation },
            i => subjects[i] = Integrate(fitted, i, options.Seed)
        );

        // Of the priors only the event's are narrow enough to tell two modes apart.
        var prior = model
            .Shape.Causes.SelectMany(cause => new EventPrior(model.Standard, cause).Coefficients())
            .ToList();
        var (mean, sd) = Scale.Of(
            draws.Select(
                (draw, d) =>
                    subjects.Sum(subject => subject.Logs[d])
                    - 0.5 * prior.Sum(one => Math.Pow((one.Value(draw) - one.PriorMean) / one.PriorSd, 2))
            )
        );
        return new(mean, Math.Sqrt(sd * sd / Draws + subjects.Sum(subject => subject.Variance)));
    }

    public ModeHeight Below(ModeHeight best) => new(best.Mean - Mean, double.Hypot(Error, best.Error));

    private static (double[] Logs, double Variance) Integrate(FittedModel model, int subject, long seed)
    {
        try
        {
            var pool = new LatentPool(
                model,
                model.Cohort.Subjects[subject],
                PoolSize,
                new(seed, RandomStream.Weights, subject)
            );
            var ratios = new Lanes[Points / Lanes.Width];
            return (Array.ConvertAll(model.Draws, draw => pool.IntegralAt(draw, ratios).Log), pool.Variance);
        }
        catch (Exception exception) when (exception is InputException or NumericalException)
        {
            return (Array.ConvertAll(model.Draws, _ => double.NaN), double.NaN);
        }
    }
}
