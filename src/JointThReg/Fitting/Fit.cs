using System.Diagnostics;
using JointThReg.Data;
using JointThReg.Draws;
using JointThReg.Likelihood;
using JointThReg.Model.Parameters;
using JointThReg.Sampling;
using JointThReg.Specification;

namespace JointThReg.Fitting;

/// <summary>A cohort's posterior and its diagnostics. It needs no folder, and costs no curves.</summary>
/// <param name="Summaries">One for each of the shape's variables, in their order.</param>
/// <param name="Warnings">About convergence, then about the model.</param>
/// <param name="Seconds">On the wall clock, for sampling and diagnostics.</param>
internal sealed record Fit(
    Cohort Cohort,
    ISamplingEngine Engine,
    SamplingOptions Options,
    SamplingResult Posterior,
    IReadOnlyList<VariableSummary> Summaries,
    ConvergenceReport Convergence,
    IReadOnlyList<string> Warnings,
    double Seconds
)
{
    public ModelShape Shape { get; } = new(Cohort);

    /// <summary>By variable.</summary>
    public IReadOnlyDictionary<string, string> Labels =>
        Shape.Variables.ToDictionary(v => v.Name, v => v.Label);

    /// <summary>Null for the joint model. Otherwise this fit is the second stage, and its cohort has no markers.</summary>
    public FirstStage? FirstStage { get; init; }

    public FitMethod Method => FirstStage?.Method ?? FitMethod.Joint;

    /// <summary>The cohort as it was read.</summary>
    public Cohort Source => FirstStage?.Cohort ?? Cohort;

    public static async Task<Fit> RunAsync(
        Cohort cohort,
        ISamplingEngine engine,
        SamplingOptions options,
        ISamplingObserver observer,
        CancellationToken cancellation
    )
    {
        var clock = Stopwatch.StartNew();
        var model = new JointModel(cohort);
        var posterior = await SamplingRun.RunAsync(engine, model, options, observer, cancellation);
        var summaries = Draws.Summaries.Of(posterior.Chains);
        var convergence = ConvergenceReport.Of(
            posterior.Chains,
            summaries,
            options.TargetEss,
            options.TargetRhat
        );
        string[] warnings =
        [
            .. convergence.Warnings,
            .. ModelWarnings.Of(model, posterior.Chains),
            .. EntryCheck.Warnings(cohort, posterior.Chains),
        ];
        return new Fit(
            cohort,
            engine,
            options,
            posterior,
            summaries,
            convergence,
            warnings,
            clock.Elapsed.TotalSeconds
        );
    }
}
