using JointThReg.Fitting;
using JointThReg.Sampling;
using JointThReg.Simulation.Study;
using JointThReg.Specification;
using JointThReg.Storage.Study;

namespace JointThReg.Workflows;

/// <summary>Runs the fits that a study still lacks, side by side, and stores each as it ends.</summary>
internal static class StudyRun
{
    /// <param name="createEngine">Takes a new folder that the engine may use.</param>
    /// <param name="observer">Hears of the fits as if they were the draws of one chain.</param>
    public static async Task RunAsync(
        StudyPlan plan,
        ReplicateStore store,
        Shard? shard,
        Func<string, ISamplingEngine> createEngine,
        ISamplingObserver observer,
        CancellationToken cancellation
    )
    {
        var own = store.Study.Pieces.Where(piece => shard?.Has(piece.Number) ?? true).ToList();
        var left = own.FindAll(piece => store.Find(piece.Number, piece.Method) is null);
        observer.Noted(
            left.Count == own.Count
                ? $"Running {own.Count} fits."
                : $"{own.Count - left.Count} of {own.Count} fits are stored; running the other {left.Count}."
        );

        await SideBySide.RunAsync(left, plan.Sampling, observer, RunOneAsync, cancellation);

        async Task RunOneAsync(
            (int Number, FitMethod Method) piece,
            SamplingOptions sampling,
            CancellationToken token
        )
        {
            var engine = createEngine(Path.Combine(store.Folder, $".cmdstan-{Guid.NewGuid():N}"));
            using (engine as IDisposable)
            {
                var each = plan with { Sampling = sampling };
                var replicate = await ReplicateRun.RunAsync(each, piece.Number, piece.Method, engine, token);
                store.Add(replicate);
                if (!replicate.Converged)
                    observer.Noted(
                        $"Replicate {piece.Number}, {piece.Method.Name()}: {replicate.Error ?? "not converged."}"
                    );
            }
        }
    }
}
