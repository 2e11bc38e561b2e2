using JointThReg.Analysis.Checks;
using JointThReg.Analysis.Curves;
using JointThReg.Data;
using JointThReg.Model.Event;
using JointThReg.Model.Parameters;
using JointThReg.Report.Pages;
using JointThReg.Specification;
using static JointThReg.Report.Prose;

namespace JointThReg.Report.Sections;

/// <summary>What was fitted and how, in words for a manuscript.</summary>
internal static class MethodsSection
{
    private static readonly string[] _effects =
    [
        "a random intercept",
        "a random intercept and slope",
        "a random intercept, slope and curvature",
    ];

    public static Section Of(ReportInput input, PredictiveChecks checks) =>
        new Section("methods", "Methods")
            .Paragraph(
                Sentences([
                    Design(input),
                    Sample(input),
                    .. Markers(input),
                    .. Dependence(input),
                    FirstStage(input.Method),
                    input.Cohort.ModelsEvent ? Event(input) : "",
                    .. RichEventText.Methods(input),
                    .. Observation(input.Cohort),
                ])
            )
            .Paragraph(
                PriorsText.Of(input.Cohort.Spec.Priors, SampledShape(input)) + RichEventText.Priors(input)
            )
            .Paragraph(
                Sentences([
                    Sampling(input),
                    ChainsSection.Diagnostics(input.Convergence),
                    ChainsSection.FirstStage(input),
                    input.Convergence.Failed ? "The run did not converge." : "",
                    Summaries(input),
                    Checks(input, checks),
                ])
            )
            .Note(
                "Yu, Wu, Hood, Karvonen-Gutierrez, Harlow and Elliott. Joint Modeling of Multiple Longitudinal Biomarkers and Survival Outcomes via Threshold Regression: Variability as a Predictor. arXiv 2503.24146."
            );

    private static string Sentences(IEnumerable<string> sentences) =>
        string.Join(' ', sentences.Where(sentence => sentence != ""));

    /// <summary>The first stage of tsim has the markers' priors too.</summary>
    private static ModelShape SampledShape(ReportInput input) =>
        input.Method == FitMethod.Tsim
            ? new(
                input.Spec with
                {
                    Predictors = new(),
                },
                input.Shape.Covariates,
                // The second stage has no codings, and the priors' text needs only that there are such columns.
                [
                    .. input.Spec.MeanCovariates.Select(spec => new Covariate(
                        spec.Column,
                        EventParts.Both,
                        []
                    )),
                ]
            )
            : input.Shape;

    private static string Design(ReportInput input)
    {
        var (counts, modelsEvent) = (input.Counts, input.Cohort.ModelsEvent);
        var model =
            input.Method != FitMethod.Joint ? "by a two-stage comparator to the joint model"
            : input.Markers.Count == 0 ? "by Bayesian threshold regression, the event part of the joint model"
            : $"and {counts.Visits:N0} visits with {(modelsEvent ? "" : "the marker part of ")}the Bayesian joint model";
        return $"We analysed {counts.Subjects:N0} subjects {(modelsEvent ? $"({Spelling.Count(counts.Events, "event")}, {counts.Censored:N0} right-censored) " : "")}"
            + $"{model} of Yu et al. (arXiv 2503.24146). {Clock(input)}";
    }

    /// <summary>The model's own unit is named, as knots and coefficients are in it.</summary>
    private static string Clock(ReportInput input)
    {
        var (data, unit) = (input.Data, input.Spec.TimeUnit is { } known ? $" in {known.Name()}" : "");
        return input.Spec.Labels.Time is { } label
            ? $"The time scale was {label}{unit}{(data.Origin == 0 ? "" : $", counted from {Number(data.Origin)}")}."
            : $"Time was counted{unit} from {Origin(data, input.Cohort.ModelsEvent ? data.EventTime : data.Time)}.";
    }

    private static string Sample(ReportInput input)
    {
        var steps = input.Cohort.ShownSteps;
        return steps.Count > 0
            ? $"The sample was chosen by these rules, in order. {string.Join(". ", steps)}."
            : "";
    }

    private static string FirstStage(FitMethod method) =>
        method switch
        {
            FitMethod.Tsim =>
                "The markers were fitted first, with values beyond a detection limit as censored, and the posterior means of each subject's terms were then taken as known.",
            FitMethod.Tsme =>
                "Each marker was fitted first by a maximum-likelihood mixed model, with values beyond a detection limit as censored, and each subject's predicted random effects and log residual variance were then standardised and taken as known.",
            _ => "",
        };

    private static IEnumerable<string> Markers(ReportInput input)
    {
        foreach (var (q, marker) in input.Markers.Index())
            yield return $"The marker {input.Spec.Labels.WithUnit(marker.Column)}{(marker.Transform == MarkerTransform.None ? "" : $", after a {marker.Transform.Name()} transform,")} had "
                + marker.Degree switch
                {
                    _ when marker.Knots.Count > 0 =>
                        $"a natural cubic spline in time as its mean (knots at {List(marker.Knots.Select(knot => Number(knot)))})",
                    0 => "a constant mean",
                    1 => "a mean linear in time",
                    _ => $"a polynomial mean of degree {marker.Degree} in time",
                }
                + Adjusted(marker, input.Spec.Labels)
                + $" with {_effects[marker.Random - 1]}{(input.Method == FitMethod.Joint ? Limits(input, q) : "")}.";
        if (input.Markers.Count > 0 && input.Method != FitMethod.Tsme)
            yield return "Residuals were normal, and each subject had their own log-normally distributed residual variance"
                + (
                    input.Markers.Count > 1
                        ? " for each marker and their own correlations between markers."
                        : "."
                );
    }

    /// <summary>What the markers' model has beyond the paper's.</summary>
    private static IEnumerable<string> Dependence(ReportInput input)
    {
        foreach (var marker in input.Markers.Where(marker => marker.VarianceCovariates.Count > 0))
            yield return $"The log residual variance of {input.Spec.Labels.Of(marker.Column)} was also linear in {List(marker.VarianceCovariates.Select(spec => input.Spec.Labels.Of(spec.Column)))}, and a subject's own variance was net of that.";
        if (input.Markers.Count > 0 && input.Spec.Dependence.Serial)
            yield return "Unlike in Yu et al., a subject's residuals were serially correlated: two of one marker, a time d apart, had correlation share × exp(−d/range), with the share and range estimated for each marker.";
        if (input.Markers.Count > 0 && input.Spec.Dependence.Covariance == CovarianceKind.Joint)
            yield return "All random effects and log residual variances were jointly normal with an unrestricted correlation matrix, which extends the model of Yu et al.";
    }

    private static string Adjusted(MarkerSpec marker, Labels labels) =>
        marker
            .Covariates.Select(spec => labels.Of(spec.Column))
            .Concat(marker.Interactions.Select(spec => $"{labels.Of(spec.Column)} × time"))
            .ToList()
            is [_, ..] columns
            ? $", adjusted for {List(columns)},"
            : "";

    private static IEnumerable<string> Observation(Cohort cohort)
    {
        if (cohort.Subjects.Count(subject => subject.Entry > 0) is > 0 and var late)
            yield return $"For the {Spelling.Count(late, "subject")} who entered after the origin, the likelihood was conditioned on being event-free at entry{(cohort.Spec.Markers.Count > 0 ? ", averaged over the population's marker terms" : "")}.";
        if (cohort.Subjects.Count(subject => subject.Lower is not null) is > 0 and var intervals)
            yield return $"Interval censoring applied to {Spelling.Count(intervals, "event")}.";
    }

    private static string Limits(ReportInput input, int q)
    {
        var (marker, counts) = (input.Markers[q], input.Counts.Markers[q]);
        var censored = counts.BelowLimit + counts.AboveLimit;

        // From the cells, as one may give a higher limit than the model's.
        var limits = input
            .Cohort.Subjects.SelectMany(subject => subject.Visits, (_, visit) => visit.Markers[q])
            .Where(value => value.IsCensored)
            .Select(value => value.Value)
            .Distinct()
            .Order()
            .Select(value => Number(marker.Transform.Undo(value)))
            .ToList();
        var limit = limits switch
        {
            [var only] => $" (limit {only})",
            [var least, .., var most] => $" (limits from {least} to {most})",
            _ => "",
        };
        return censored == 0
            ? ""
            : $"; {censored:N0} of its {counts.Observed + censored:N0} values ({Rounding.Percent((double)censored / (counts.Observed + censored))}) were {(counts.AboveLimit == 0 ? "below" : "beyond")} a detection limit{limit} and were treated as censored";
    }

    private static string Event(ReportInput input)
    {
        var labels = input.Spec.Labels;
        var (start, drift) = (Predictors(EventParts.Start), Predictors(EventParts.Drift));
        return $"The {(input.Shape.HasCauses ? "latent time of each cause" : labels.Event is { } name ? $"time of {name}" : "event time")} was the first time that a Wiener process of unit variance reached zero. "
            + (
                start == drift
                    ? $"The log of its starting value y0 and its drift were each {start}."
                    : $"The log of its starting value y0 was {start}; its drift was {drift}."
            );

        string Predictors(EventParts part)
        {
            string[] terms =
            [
                .. MarkerTerms(input.Shape, part, labels),
                .. input
                    .Shape.Covariates.Where(covariate => covariate.Parts.HasFlag(part))
                    .Select(covariate =>
                        labels.Of(covariate.Name)
                        + (
                            covariate.IsCategory
                                ? $" (reference {labels.Of(covariate.Name, covariate.Levels[0])})"
                                : Curve(covariate)
                        )
                    ),
                .. input
                    .Shape.Terms.Where(term => term.Kind == TermKind.Interaction && term.Parts.HasFlag(part))
                    .Select(term => term.Labelled(input.Shape, labels)),
                .. input.Shape.Subject.Frailty is null
                    ? []
                    : (string[])
                        [
                            "a standard normal frailty that no marker measured (signed so that its δ was positive)",
                        ],
            ];
            return terms.Length == 0 ? "constant" : "linear in " + List(terms);
        }
    }

    private static string Curve(Covariate covariate) =>
        (covariate.Transform == MarkerTransform.None ? "" : $" on the {covariate.Transform.Name()} scale")
        + (
            covariate.IsSpline
                ? $" (a natural cubic spline with knots at {string.Join(", ", covariate.Knots.Select(knot => Prose.Number(knot, 3)))})"
                : ""
        );

    private static IEnumerable<string> MarkerTerms(ModelShape shape, EventParts part, Labels labels)
    {
        var terms = shape
            .Terms.Where(term =>
                term.Kind is TermKind.RandomEffect or TermKind.Variability or TermKind.Correlation
            )
            .ToList();
        return
            terms.Count > 0
            && terms.All(term => term.Kind != TermKind.Correlation && term.Parts.HasFlag(part))
            ? ["the subject's standardised random effects", "standardised log residual variances"]
            : terms
                .Where(term => term.Parts.HasFlag(part))
                .Select(term => $"standardised {term.Labelled(shape, labels)}");
    }

    private static string Sampling(ReportInput input)
    {
        var (run, chains) = (input.Run, input.Posterior.Chains);
        var samplers = chains
            .Select(chain =>
                chain.IsInterleaved
                    ? "Hamiltonian Monte Carlo with Metropolis updates of the subjects between its steps"
                    : "the No-U-Turn sampler"
            )
            .Distinct();
        return $"The posterior{(input.Method == FitMethod.Joint ? "" : " of the second stage")} was sampled with JointThReg {run.Version} by {string.Join(" and ", samplers)} ({run.Engine} engine, version {run.EngineVersion}; seed {run.Seed}), "
            + $"in {Spelling.Count(chains.Count, "chain")} of {chains[0].Rows.Count:N0} draws after {chains[0].Warmup:N0} warm-up iterations.";
    }

    private static string Summaries(ReportInput input) =>
        "We report posterior means and central 95% credible intervals."
        + (
            input.Headline.Rows is [var row, ..]
                ? " Effects were standardised over the cohort: one term was set for every subject, to half an SD above and below its mean or to a level and its reference, and survival was averaged over the other terms. "
                    + $"From the two curves we took the risks of {input.Headline.Text.Event}, their difference and ratio, the ratio of the cumulative hazards, and the difference in restricted mean event-free time; "
                    + $"each term was judged by the last of these, up to {input.Spec.When(row.Time)}."
                : ""
        )
        + (
            input.Results.Medians.Count > 1
                ? " Median event times are those of a subject with the other terms at their means."
                : ""
        )
        + (
            input.Results.Medians.Any(term => term.Levels.Any(level => level.FiniteShare < 1))
                ? $" Where a median was infinite in some draws we report its posterior median. A difference of medians is given only where both were finite in at least {Rounding.Percent(Measure.LeastFiniteShare)} of the draws, and over those draws."
                : ""
        );

    private static string Checks(ReportInput input, PredictiveChecks checks)
    {
        var flagged = checks.Results.Where(check => check.IsFlagged).ToList();
        return $"{(input.Method == FitMethod.Joint ? "Fit" : "The fit of the event model alone")} was assessed by posterior predictive checks on {Spelling.Count(checks.Draws, "draw")}; "
            + (
                flagged is []
                    ? "no check showed misfit."
                    : $"{Spelling.Count(flagged.Count, "check")} showed misfit: {List(flagged.Select(check => CheckText.Subject(check, input.Spec)))}."
            );
    }
}
