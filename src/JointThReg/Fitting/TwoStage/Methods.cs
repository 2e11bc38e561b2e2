using System.Diagnostics;
using JointThReg.Data;
using JointThReg.Files;
using JointThReg.Model.Parameters;
using JointThReg.Numerics;
using JointThReg.Sampling;
using JointThReg.Specification;

namespace JointThReg.Fitting.TwoStage;

/// <summary>
/// Fits a cohort by the joint model or in two stages. The second stage is plain threshold regression with the markers'
/// terms as its first covariates, so alpha and eta are numbered as in the joint model.
/// </summary>
internal static class Methods
{
    public const string Caution =
        "This is a two-stage fit, for comparison: it takes each subject's estimated marker terms as exact, so its "
        + "coefficients are biased and its intervals too narrow. Report the joint model.";

    /// <param name="engine">For the event. The markers alone are always sampled by the built-in engine.</param>
    public static async Task<Fit> FitAsync(
        FitMethod method,
        Cohort cohort,
        ISamplingEngine engine,
        SamplingOptions options,
        ISamplingObserver observer,
        CancellationToken cancellation
    )
    {
        Require(method, cohort.Spec, cohort.ModelsEvent);
        if (method == FitMethod.Joint)
            return await Fit.RunAsync(cohort, engine, options, observer, cancellation);

        var clock = Stopwatch.StartNew();
        observer.Noted("First stage: the markers alone.");
        var first =
            method == FitMethod.Tsim
                ? await IndividualStage.RunAsync(cohort, options, observer, cancellation)
                : MixedStage.Run(cohort, cancellation);
        observer.Noted("Second stage: the event, given the first stage's estimates.");
        // The checkpoints are the first stage's. This one is short, and starts anew whenever that has drawn more.
        var fit = await Fit.RunAsync(
            SecondCohort(first),
            engine,
            options with
            {
                Checkpoints = null,
            },
            observer,
            cancellation
        );
        return fit with
        {
            FirstStage = first,
            Convergence = first.Convergence is { } earlier
                ? fit.Convergence with
                {
                    Earlier = (earlier.TargetsMet, earlier.Failed),
                }
                : fit.Convergence,
            Warnings =
            [
                Caution,
                .. first.Warnings.Select(warning => $"First stage: {warning}"),
                .. fit.Warnings,
            ],
            Seconds = clock.Elapsed.TotalSeconds,
        };
    }

    public static void Require(FitMethod method, ModelSpec spec, bool modelsEvent)
    {
        if (method != FitMethod.Joint && (spec.Markers.Count == 0 || !modelsEvent))
            throw new InputException(
                $"The method {method.Name()} has a stage for the markers and one for the event, and this model has no {(modelsEvent ? "marker" : "event")}.",
                "Use the method joint."
            );
        if (method != FitMethod.Joint && spec.Predictors.Correlations.Count > 0)
            throw new InputException(
                $"The method {method.Name()} has no correlation as a predictor.",
                "Use the method joint, or leave the correlation out."
            );
    }

    /// <summary>The model of the second stage.</summary>
    public static ModelSpec SecondSpec(ModelSpec spec) =>
        spec with
        {
            Markers = [],
            Predictors = new(),
            Covariates =
            [
                .. UsedTerms(spec).Select(term => new CovariateSpec(term.Name) { Parts = term.Parts }),
                .. spec.Covariates,
            ],
        };

    public static IEnumerable<string> TermNames(ModelSpec spec) =>
        new ModelShape(
            [.. spec.Markers.Select(marker => new MarkerSpec(marker.Column) { Random = marker.Random })],
            []
        ).Terms.Select(term => term.Name);

    private static List<(int Index, string Name, EventParts Parts)> UsedTerms(ModelSpec spec) =>
        [
            .. TermNames(spec)
                .Select((name, k) => (k, name, Parts: spec.Predictors.PartsOf(name)))
                .Where(term => term.Parts != 0),
        ];

    private static Cohort SecondCohort(FirstStage first)
    {
        var (cohort, used) = (first.Cohort, UsedTerms(first.Cohort.Spec));
        foreach (var (k, name, _) in used)
            if (!(Scale.Of(first.Terms.Select(terms => terms[k])).Sd > 1e-9))
                throw new InputException(
                    $"The first stage gives every subject the same {name}, so its effect cannot be estimated.",
                    "Give the marker fewer random effects, or use the method joint."
                );
        return cohort with
        {
            Spec = SecondSpec(cohort.Spec),
            MeanCovariates = [],
            Covariates =
            [
                .. used.Select(term => new Covariate(term.Name, term.Parts, [])),
                .. cohort.Covariates,
            ],
            Subjects =
            [
                .. cohort.Subjects.Select(
                    (subject, i) =>
                        subject with
                        {
                            Covariates =
                            [
                                .. used.Select(term => first.Terms[i][term.Index]),
                                .. subject.Covariates,
                            ],
                            Visits = [],
                        }
                ),
            ],
        };
    }
}
