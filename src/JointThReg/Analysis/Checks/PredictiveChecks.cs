using JointThReg.Data;
using JointThReg.Fitting;
using JointThReg.Numerics;
using JointThReg.Sampling;

namespace JointThReg.Analysis.Checks;

/// <summary>Every posterior predictive check of a fit. docs/report.md defines them.</summary>
/// <param name="Draws">How many stored draws they rest on.</param>
internal sealed record PredictiveChecks(
    int Draws,
    IReadOnlyList<MarkerFit> Markers,
    IReadOnlyList<ReplicatedCheck> Events,
    IReadOnlyList<BinnedCheck> Shapes
)
{
    /// <summary>With fewer draws than this, the subjects' own p-values are noisy.</summary>
    public const int FewDraws = 100;

    /// <summary>The event times then do not follow the population curve, so their distribution is not checked.</summary>
    public bool HasLateEntry { get; init; }

    /// <summary>The model has serial correlation, so the markers' checks are of residuals with the fitted one filtered out.</summary>
    public bool IsSerial { get; init; }

    public bool HasFrailty { get; init; }

    /// <summary>The events are checked as <see cref="FollowedEvents"/>, cause by cause.</summary>
    public bool IsWithinFollowUp { get; init; }

    public IEnumerable<CheckResult> Results =>
        Markers
            .SelectMany(marker => marker.Results)
            .Concat(Events.Select(check => check.Result))
            .Concat(Shapes.Select(check => check.Result));

    /// <param name="times">By which to count events, on the user's clock; null for the quartiles.</param>
    public static PredictiveChecks Of(
        Cohort cohort,
        PopulationDraws population,
        IReadOnlyList<JointDraw> draws,
        long seed,
        IReadOnlyList<double>? times = null
    )
    {
        var markers = ResidualChecks.Of(cohort, draws, new SeededRandom(seed, RandomStream.Checks, 1));
        var ofMarkers = new PredictiveChecks(draws.Count, markers, [], [])
        {
            IsSerial = cohort.Spec.Dependence.Serial && markers.Count > 0,
        };
        if (!cohort.ModelsEvent)
            return ofMarkers;
        var (shape, random) = (draws[0].Population.Shape, new SeededRandom(seed, RandomStream.Checks, 2));
        var isWithin = shape.HasCauses || shape.TimeVarying.Count > 0;
        times ??= EventChecks.DefaultTimes(cohort);
        var events = isWithin
            ?
            [
                .. shape.Causes.SelectMany(cause =>
                    FollowedEvents.Of(cohort, draws, cause.Index, times, random)
                ),
            ]
            : EventChecks.Of(cohort, draws, times, random);
        BinnedCheck?[] shapes =
        [
            isWithin ? null : DistributionCheck.Of(cohort, population, draws),
            .. shape.Causes.Select(cause => HazardCheck.Of(cohort, draws, cause.Index)),
        ];
        return ofMarkers with
        {
            Events = events,
            Shapes = [.. shapes.OfType<BinnedCheck>()],
            HasFrailty = cohort.Spec.Predictors.Frailty,
            IsWithinFollowUp = isWithin,
            HasLateEntry = !isWithin && cohort.Subjects.Any(subject => subject.Entry > 0),
        };
    }
}
