using JointThReg.Data;
using JointThReg.Fitting;
using JointThReg.Specification;

namespace JointThReg.Analysis.Sensitivity;

/// <summary>Makes the cohort and model of each analysis, or says why it has none.</summary>
internal sealed class Variants(Fit fit, SensitivityOptions options)
{
    private const double GapsInLag = 2;

    private readonly Cohort _cohort = fit.Cohort;
    private readonly ModelSpec _spec = fit.Cohort.Spec;
    private readonly List<Variant> _made = [];

    /// <summary>Every analysis, chosen or not, with the fitted model first.</summary>
    public static IReadOnlyList<Variant> Of(Fit fit, SensitivityOptions options) =>
        new Variants(fit, options).All();

    private List<Variant> All()
    {
        var dependence = _spec.Dependence;
        _made.Add(new(Variant.Fitted, "as fitted", _cohort));
        OfMarkers("serial", "with serially correlated residuals", variant =>
            With(variant, _spec with { Dependence = dependence with { Serial = true } })
        );
        OfMarkers("covariance", "with a joint covariance of the markers' terms", variant =>
            With(variant, _spec with { Dependence = dependence with { Covariance = CovarianceKind.Joint } })
        );
        Add("frailty", "frailty", "with a frailty", variant =>
            fit.Method == FitMethod.Joint
                ? With(variant, _spec with { Predictors = _spec.Predictors with { Frailty = true } })
                : variant.Without(Skip.Impossible, $"The method {fit.Method.Name()} has no frailty.")
        );
        OfMarkers("robust", "with serial correlation, the joint covariance and a frailty together", variant =>
            With(variant, _spec.Robust())
        );
        OfMarkers("trajectory", "with one more degree and random effect", Bend);
        OfMarkers("lag", "without the visits close to the event", Lag);
        OfMarkers(
            "outliers",
            $"without the visits that have a residual beyond {Outliers.Sds} residual SDs",
            variant => Thinned(variant, Outliers.Without(fit), "No visit has such a residual.")
        );
        foreach (var (how, factor) in new[] { ("doubled", 2), ("halved", 0.5) })
            Add("priors", $"priors_{how}", $"with the scales of the event's priors {how}", variant =>
                With(variant, _spec with { Priors = Scaled(_spec.Priors, factor) })
            );
        return _made;
    }

    private void OfMarkers(string name, string description, Func<Variant, Variant> make) =>
        Add(name, name, description, variant => fit.Method != FitMethod.Joint
                ? variant.Without(Skip.Impossible, "A two-stage fit does not keep its markers' values.")
            : _spec.Markers.Count == 0 ? variant.Without(Skip.Needless, "The model has no markers.")
            : make(variant));

    private void Add(string choice, string name, string description, Func<Variant, Variant> make)
    {
        var variant = new Variant(name, description, null);
        variant = options.Analyses.Contains(choice)
            ? make(variant)
            : variant.Without(Skip.NotChosen, "It was not chosen.");
        _made.Add(
            variant.Cohort is { } cohort && RefitChecks.Fault(cohort) is { } fault
                ? variant.Without(Skip.Impossible, fault)
                : variant
        );
    }

    private Variant With(Variant variant, ModelSpec spec) =>
        _made.Find(other => spec.Equals(other.Cohort?.Spec))?.Name switch
        {
            null => variant with { Cohort = _cohort with { Spec = spec } },
            Variant.Fitted => variant.Without(Skip.Needless, "The fitted model has this already."),
            var twin => variant.Without(Skip.Needless, $"It would repeat the analysis {twin}."),
        };

    /// <summary>Marker by marker, so that one without room does not hold back the others.</summary>
    private Variant Bend(Variant variant)
    {
        var (spec, changes, faults) = (_spec, new List<string>(), new List<string>());
        foreach (var (q, marker) in _spec.Markers.Index())
        {
            var isSpline = marker.Knots.Count > 0;
            var degree = isSpline ? marker.Degree : Math.Min(marker.Degree + 1, MarkerSpec.MaxDegree);
            var random = Math.Min(marker.Random + 1, Math.Min(degree + 1, MarkerSpec.MaxRandom));
            var bent = marker with { Degree = degree, Random = random };
            var next = spec with { Markers = [.. spec.Markers.Select((own, k) => k == q ? bent : own)] };
            var fault =
                bent != marker ? RefitChecks.Fault(_cohort with { Spec = next })
                : isSpline ? $"{Spelling.Quote(marker.Column)} has a spline, which takes no further degree."
                : $"{Spelling.Quote(marker.Column)} has the highest degree and the most random effects.";
            if (fault is null)
                spec = next;
            else
                faults.Add(fault);
            changes.Add(
                fault is not null ? $"{marker.Column} unchanged"
                : isSpline ? $"{marker.Column} with {Spelling.Count(random, "random effect")}"
                : $"{marker.Column} of degree {degree} with {Spelling.Count(random, "random effect")}"
            );
        }
        return faults.Count == _spec.Markers.Count
            ? variant.Without(Skip.Impossible, string.Join(' ', faults))
            : With(
                variant with
                {
                    Description = $"with richer trajectories ({string.Join(", ", changes)})",
                },
                spec
            );
    }

    private Variant Lag(Variant variant)
    {
        if ((options.Lag ?? GapsInLag * _cohort.MedianGap()) is not { } lag)
            return variant.Without(
                Skip.Impossible,
                "No subject has two visits, whose gap would give the lag."
            );
        var lagged = _cohort with
        {
            Spec = _spec with { Sample = _spec.Sample with { Lag = lag } },
            Subjects = [.. _cohort.Subjects.Select(subject => subject.Lagged(lag))],
        };
        return Thinned(
            variant with
            {
                Description = $"without the visits later than {lag:G4} before the event or censoring",
            },
            lagged,
            "The fit has no such visit."
        );
    }

    /// <param name="same">The reason to skip it if no visit is gone.</param>
    private Variant Thinned(Variant variant, Cohort cohort, string same) =>
        cohort
            .Subjects.Zip(_cohort.Subjects)
            .All(pair => pair.First.Visits.Length == pair.Second.Visits.Length)
            ? variant.Without(Skip.Needless, same)
            : variant with
            {
                Cohort = cohort,
            };

    private static PriorSpec Scaled(PriorSpec priors, double factor) =>
        priors.Set == PriorSet.Paper
            ? priors with
            {
                AlphaSd = factor * priors.AlphaSd,
                EtaSd = factor * priors.EtaSd,
            }
            : priors with
            {
                AlphaSd = factor * priors.AlphaSd,
                LogKappaSd = factor * priors.LogKappaSd,
                Delta0Sd = factor * priors.Delta0Sd,
                DeltaSd = factor * priors.DeltaSd,
            };
}
