using JointThReg.Data;
using JointThReg.Draws;
using JointThReg.Likelihood;
using JointThReg.Model.Parameters;
using JointThReg.Sampling;
using JointThReg.Specification;

namespace JointThReg.Fitting;

/// <summary>A cohort's posterior and its diagnostics, whether just sampled or read from a folder. It costs no curves.</summary>
/// <param name="Cohort">The one that the draws belong to: for a two-stage fit, that of its second stage, with no markers.</param>
/// <param name="Summaries">One for each of the shape's variables, in their order.</param>
/// <param name="Warnings">About convergence, then about the model. Those about the data can quote ids, so they stay out.</param>
internal record Fit(
    Cohort Cohort,
    SamplingResult Posterior,
    IReadOnlyList<VariableSummary> Summaries,
    ConvergenceReport Convergence,
    IReadOnlyList<Warning> Warnings,
    Provenance Run
)
{
    public ModelShape Shape { get; } = new(Cohort);

    /// <summary>The one that was sampled, as a large cohort's takes long to build again. Null for pooled fits.</summary>
    public JointModel? Model { get; init; }

    public FitMethod Method { get; init; }

    /// <summary>As the user gave it, though a second stage has another.</summary>
    public ModelSpec Spec { get; init; } = Cohort.Spec;

    /// <summary>Null for the joint model, and for a fit read from a folder.</summary>
    public FirstStage? FirstStage { get; init; }

    /// <summary>On the wall clock, for sampling and diagnostics; 0 for a fit read from a folder.</summary>
    public double Seconds { get; init; }

    /// <summary>By variable.</summary>
    public IReadOnlyDictionary<string, string> Labels =>
        Shape.Variables.ToDictionary(v => v.Name, v => v.Label);

    public IEnumerable<string> WarningTexts => Warnings.Select(warning => warning.ToString());

    /// <summary>Summarises the draws, and judges them by the targets that they were sampled for.</summary>
    /// <param name="aboutModes">What to add to the first warning, which says that the chains disagree.</param>
    public static Fit Of(
        JointModel model,
        SamplingResult posterior,
        (double Ess, double Rhat) targets,
        Provenance run,
        Func<ConvergenceReport, IEnumerable<string>>? aboutModes = null
    )
    {
        var chains = posterior.Chains;
        var summaries = Draws.Summaries.Of(chains);
        var convergence = ConvergenceReport.Of(chains, summaries, targets.Ess, targets.Rhat);
        string[] texts =
        [
            .. convergence.Warnings.Take(1),
            .. aboutModes?.Invoke(convergence) ?? [],
            .. convergence.Warnings.Skip(1),
        ];
        Warning[] warnings =
        [
            .. texts.Select(text => new Warning(WarningKind.Convergence, text)),
            .. ModelWarnings.Of(model, chains),
            .. EntryCheck
                .Warnings(model.Cohort, chains)
                .Concat(NodeCheck.Warnings(model, posterior.Subjects))
                .Select(text => new Warning(WarningKind.Quadrature, text)),
        ];
        return new(model.Cohort, posterior, summaries, convergence, warnings, run) { Model = model };
    }
}
