using System.Diagnostics;
using JointThReg.Data;
using JointThReg.Fitting.TwoStage;
using JointThReg.Likelihood;
using JointThReg.Sampling;
using JointThReg.Specification;

namespace JointThReg.Fitting;

/// <summary>The one way from a cohort to its posterior.</summary>
/// <param name="Engine">For the model that has the event. A first stage is always sampled by the built-in engine.</param>
internal sealed record Fitter(ISamplingEngine Engine, SamplingOptions Options, ISamplingObserver Observer)
{
    public async Task<Fit> RunAsync(Cohort cohort, FitMethod method, CancellationToken cancellation)
    {
        var clock = Stopwatch.StartNew();
        var fit = await (
            method == FitMethod.Joint
                ? JointAsync(cohort, cancellation)
                : TwoStageFit.RunAsync(this, cohort, method, cancellation)
        );
        return fit with { Seconds = clock.Elapsed.TotalSeconds };
    }

    /// <summary>Takes one chain of the joint model as far as it can go alone.  Its checkpoint is merged with the others' later.</summary>
    public Task<SamplingResult> RunChainAsync(Cohort cohort, int chain, CancellationToken cancellation) =>
        SamplingRun.RunAsync(
            Engine,
            new JointModel(cohort),
            Options with
            {
                OnlyChain = chain,
            },
            Observer,
            cancellation
        );

    private async Task<Fit> JointAsync(Cohort cohort, CancellationToken cancellation)
    {
        var model = new JointModel(cohort);
        var posterior = await SamplingRun.RunAsync(Engine, model, Options, Observer, cancellation);
        var run = new Provenance(Product.Version, Engine.Name, Engine.Version, Options.Seed);
        return Fit.Of(model, posterior, (Options.TargetEss, Options.TargetRhat), run, report =>
            ModeWarning.Of(model, report, Options, cancellation)
        );
    }
}
