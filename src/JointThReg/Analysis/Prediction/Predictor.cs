using JointThReg.Data;
using JointThReg.Likelihood.Marginal;
using JointThReg.Numerics;
using MathNet.Numerics;

namespace JointThReg.Analysis.Prediction;

/// <summary>Predicts for a subject from its visits up to a landmark and its being event-free then, and from nothing else.</summary>
internal sealed class Predictor(FittedModel model, MonteCarlo sampling)
{
    public const int PopulationDraws = 500;

    private const int PoolSize = 6144;
    public const int OwnDraws = 1000;

    private readonly double _origin = model.Cohort.Spec.Data.Origin;

    /// <param name="landmark">From the origin.</param>
    /// <param name="lag">That of the fit, which then never saw a visit closer to the time that it was told of.</param>
    public static Subject KnownAt(Subject subject, double landmark, double? lag) =>
        // Made anew, so that no part of the outcome comes along. Entry says nothing more than being event-free later does.
        new(subject.Id, landmark, false, subject.Covariates, subject.VisitsUpTo(landmark, lag ?? 0))
        {
            Site = subject.Site,
            Path = Array.FindAll(subject.Path, stretch => stretch.From <= landmark),
        };

    /// <summary>The chance of no event by each horizon on the user's clock; with competing causes, for each in turn the chance that it has not come.</summary>
    /// <param name="known">From <see cref="KnownAt"/>.</param>
    public (double Chance, double Error)[] Chances(Subject known, double[] horizons)
    {
        var mixture = Mixture(known, LatentPool.RandomFor(known, sampling.Seed));
        var chances = Array.ConvertAll(horizons, horizon => mixture.Survival(horizon - _origin));
        return model.Size.HasCauses
            ?
            [
                .. mixture
                    .Incidence([.. horizons.Select(horizon => horizon - _origin)], withIntervals: false)
                    .SelectMany(own => own.Zip(chances, (risk, any) => (1 - risk.Value, any.Error))),
            ]
            : chances;
    }

    /// <inheritdoc cref="Chances"/>
    public SubjectPrediction Predict(Subject known, double[] horizons)
    {
        var (random, landmark) = (LatentPool.RandomFor(known, sampling.Seed), known.Time);
        var mixture = Mixture(known, random);
        var drawn = mixture.Draw(OwnDraws * sampling.Effort, random);
        var own = Array.ConvertAll(drawn, draw => (draw.Process, Log: draw.Process.LogSurvival(landmark)));
        var guess = Estimate.Of(Array.ConvertAll(drawn, draw => draw.Time));
        var median = TimeAt(0.5, guess.Median);
        var chances = Array.ConvertAll(horizons, horizon => mixture.Survival(horizon - _origin));
        return new(
            known,
            UserClock.At(_origin, known.Time),
            [
                .. horizons.Zip(chances, (horizon, mean) =>
                    (horizon, Predicted.Of(mean.Chance, OwnChances(horizon - _origin)))
                ),
            ],
            Predicted.Of(median, own.Select(draw => _origin + draw.Process.TimeAt(draw.Log - Constants.Ln2))),
            new(median, TimeAt(0.975, guess.Lower), TimeAt(0.025, guess.Upper)),
            chances.Select(chance => chance.Error).DefaultIfEmpty().Max()
        )
        {
            Incidence = model.Size.HasCauses
                ?
                [
                    .. model.Standard.Shape.Causes.Zip(
                        mixture.Incidence(
                            [.. horizons.Select(horizon => horizon - _origin)],
                            withIntervals: true
                        ),
                        (cause, own) => (cause.Name, own)
                    ),
                ]
                : [],
        };

        double TimeAt(double chance, double near) => _origin + mixture.TimeAt(chance, near);

        // Far beyond the event S cancels to nothing, and its log is then not a number.
        IEnumerable<double> OwnChances(double time) =>
            own.Select(draw =>
                Math.Min(1, Math.Exp(draw.Process.LogSurvival(time) - draw.Log)) is >= 0 and var chance
                    ? chance
                    : 0
            );
    }

    private HitMixture Mixture(Subject known, SeededRandom random)
    {
        var size = PoolSize * sampling.Effort;
        return new(model, new LatentPool(model, known, size, random), known, 2 * size);
    }
}
