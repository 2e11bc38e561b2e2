using System.Collections.Concurrent;
using JointThReg.Analysis.Curves;
using JointThReg.Fitting;
using JointThReg.Model.Event;
using JointThReg.Numerics;
using JointThReg.Sampling;
using JointThReg.Specification;

namespace JointThReg.Analysis.Sensitivity;

/// <summary>The analyses of one fit, and the one way to run each.</summary>
internal sealed class SensitivityPlan
{
    public SensitivityPlan(Fit fit, SamplingOptions sampling, SensitivityOptions options)
    {
        fit.Cohort.RequireEvent("A sensitivity analysis");
        if (new CohortProfiles(fit.Cohort).ForEffects() is [])
            throw new InputException(
                "The event's model has no marker's term and no covariate, so there is no finding to test.",
                "Fit a model that has one."
            );
        (Fit, Options, Time) = (fit, options, CohortEffects.UsualTime(fit.Cohort));
        // A fit's checkpoints would be restored into every refit.
        Sampling = sampling with { Checkpoints = null };
        All = Variants.Of(fit, options);
        Refits = [.. All.Skip(1).Where(variant => variant.Cohort is not null)];
        if (Refits.Count == 0)
            throw new InputException(
                "There is no analysis to make."
                    + string.Concat(
                        from variant in All
                        where variant.Skipped is { Kind: not Skip.NotChosen }
                        select $" {variant.Name}: {variant.Skipped!.Value.Reason}"
                    ),
                "Choose others with --analyses."
            );
    }

    public Fit Fit { get; }

    /// <summary>Every analysis has its seed, and so the draws that <c>fit</c> would give with these options.</summary>
    public SamplingOptions Sampling { get; }

    public SensitivityOptions Options { get; }

    /// <summary>Of every effect, from the origin.</summary>
    public double Time { get; }

    /// <summary>The fitted model first, and the skipped ones too.</summary>
    public IReadOnlyList<Variant> All { get; }

    /// <summary>Those that must be sampled.</summary>
    public IReadOnlyList<Variant> Refits { get; }

    /// <summary>All of it in memory, with the built-in engine: from a fit to its verdicts.</summary>
    public static async Task<SensitivityResult> RunAsync(
        Fit fit,
        SamplingOptions sampling,
        CancellationToken cancellation,
        SensitivityOptions? options = null
    )
    {
        var plan = new SensitivityPlan(fit, sampling, options ?? new());
        var done = new ConcurrentDictionary<string, Refit>();
        await plan.RefitAsync(
            plan.Refits,
            () => new BuiltinEngine(),
            (variant, refit) => done[variant.Name] = refit,
            new Unobserved(),
            cancellation
        );
        return plan.Judge(variant => done[variant.Name]);
    }

    /// <param name="keep">Gets each analysis as it ends, from any thread.</param>
    /// <param name="observer">Hears of the analyses as if they were the draws of one chain.</param>
    public Task RefitAsync(
        IReadOnlyList<Variant> variants,
        Func<ISamplingEngine> createEngine,
        Action<Variant, Refit> keep,
        ISamplingObserver observer,
        CancellationToken cancellation
    ) =>
        SideBySide.RunAsync(
            variants,
            Sampling,
            observer,
            async (variant, sampling, token) =>
            {
                var engine = createEngine();
                using (engine as IDisposable)
                    keep(variant, await RefitAsync(variant, new(engine, sampling, new Unobserved()), token));
            },
            cancellation
        );

    /// <param name="find">Gives the result of each of the <see cref="Refits"/>.</param>
    public SensitivityResult Judge(Func<Variant, Refit> find) =>
        new(this, [Refit.Of(Variant.Fitted, Fit, Time), .. Refits.Select(find)]);

    /// <summary>A model that cannot be sampled is a result. A failing machine or a bug is not, and throws.</summary>
    private async Task<Refit> RefitAsync(Variant variant, Fitter fitter, CancellationToken cancellation)
    {
        try
        {
            // The cohort of a two-stage fit is its second stage's, which is a joint model without markers.
            var fit = await fitter.RunAsync(variant.Cohort!, FitMethod.Joint, cancellation);
            return Refit.Of(variant.Name, fit, Time);
        }
        catch (Exception exception)
            when (exception is NumericalException
                || (exception is EngineException && fitter.Engine is BuiltinEngine)
            )
        {
            cancellation.ThrowIfCancellationRequested();
            return new(variant.Name) { Error = exception.Message };
        }
    }
}
