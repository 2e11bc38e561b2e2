using System.Diagnostics;
using JointThReg.Data;
using JointThReg.Data.Checks;
using JointThReg.Model.Parameters;
using JointThReg.Numerics;
using JointThReg.Specification;

namespace JointThReg.Fitting.TwoStage;

/// <summary>
/// Fits a cohort in two stages. The second stage is plain threshold regression with the markers'
/// terms as its first covariates, so alpha and eta are numbered as in the joint model.
/// </summary>
internal static class TwoStageFit
{
    private const string Caution =
        "This is a two-stage fit, for comparison: it takes each subject's estimated marker terms as exact, so its "
        + "coefficients are biased and its intervals too narrow. Report the joint model.";

    public static async Task<Fit> RunAsync(
        Fitter fitter,
        Cohort cohort,
        FitMethod method,
        CancellationToken cancellation
    )
    {
        Require(method, cohort.Spec, cohort.ModelsEvent);
        fitter.Observer.Noted("First stage: the markers alone.");
        var first =
            method == FitMethod.Tsim
                ? await IndividualStage.RunAsync(fitter, cohort, cancellation)
                : MixedStage.Run(cohort, cancellation);
        fitter.Observer.Noted("Second stage: the event, given the first stage's estimates.");
        // The checkpoints are the first stage's. This one is short, and starts anew whenever that has drawn more.
        var anew = fitter with { Options = fitter.Options with { Checkpoints = null } };
        var second = await anew.RunAsync(SecondCohort(first), FitMethod.Joint, cancellation);
        var verdict = first.Convergence is { } report ? (report.TargetsMet, report.Failed) : (true, false);
        return Join(second, method, cohort.Spec, verdict, first.Warnings) with { FirstStage = first };
    }

    /// <summary>A second stage's fit, with the first stage's verdict and warnings.</summary>
    public static Fit Join(
        Fit second,
        FitMethod method,
        ModelSpec spec,
        (bool TargetsMet, bool Failed) verdict,
        IEnumerable<Warning> warnings
    ) =>
        second with
        {
            Method = method,
            Spec = spec,
            Convergence = second.Convergence with { Earlier = verdict },
            Warnings =
            [
                new(WarningKind.TwoStage, Caution),
                .. warnings.Select(warning => warning with { Stage = Stage.First }),
                .. second.Warnings,
            ],
        };

    public static void Require(FitMethod method, ModelSpec spec, bool modelsEvent)
    {
        if (ModelChecks.PriorsProblem(spec) is { } problem)
            throw new InputException(problem);
        if (method != FitMethod.Joint && (spec.Markers.Count == 0 || !modelsEvent))
            throw new InputException(
                $"The method {method.Name()} has a stage for the markers and one for the event, and this model has no {(modelsEvent ? "marker" : "event")}.",
                "Use the method joint."
            );
        if (method != FitMethod.Joint && spec.HasRichEvent)
            throw new InputException(
                $"The method {method.Name()} is the paper's comparator, which has no causes, time-varying covariates, interactions or sites.",
                "Use the method joint."
            );
        if (method != FitMethod.Joint && spec.Predictors.Correlations.Count > 0)
            throw new InputException(
                $"The method {method.Name()} has no correlation as a predictor.",
                "Use the method joint, or leave the correlation out."
            );
        if (method != FitMethod.Joint && spec.Predictors.Frailty)
            throw new InputException(
                $"The method {method.Name()} has no frailty.",
                "Use the method joint, or leave the frailty out."
            );
        if (
            method == FitMethod.Tsme
            && (
                spec.Dependence != new DependenceSpec()
                || spec.Markers.Any(marker => marker.VarianceCovariates.Count > 0)
            )
        )
            throw new InputException(
                "The method tsme fits an ordinary mixed model to each marker, with no serial correlation, joint covariance or variance covariates.",
                "Use the method joint or tsim, or leave those out."
            );
    }

    /// <summary>The model of the second stage.</summary>
    public static ModelSpec SecondSpec(ModelSpec spec) =>
        spec with
        {
            Markers = [],
            Predictors = new(),
            Dependence = new(),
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
