using JointThReg.Draws;
using JointThReg.Likelihood;

namespace JointThReg.Sampling;

/// <summary>Runs an engine's chains, from their checkpoints if they have any, in rounds that they all end together.</summary>
internal sealed class SamplingRun
{
    private readonly JointModel _model;
    private readonly SamplingOptions _options;
    private readonly ISamplingObserver _observer;
    private readonly CancellationToken _cancellation;
    private readonly ChainRecorder[] _recorders;

    /// <summary>Put off until there is something to sample: merging finished chains needs no compiler.</summary>
    private readonly Lazy<Task> _prepare;

    private SamplingRun(
        ISamplingEngine engine,
        JointModel model,
        SamplingOptions options,
        ISamplingObserver observer,
        CancellationToken cancellation
    )
    {
        (_model, _options, _observer, _cancellation) = (model, options, observer, cancellation);
        var ids = options.OnlyChain is { } only ? [only] : Enumerable.Range(1, options.Chains);
        _recorders = [.. ids.Select(id => new ChainRecorder(model, options, id, observer))];
        _prepare = new(async () =>
        {
            var chains = await engine.PrepareAsync(model, options, observer, cancellation);
            foreach (var recorder in _recorders)
                recorder.Attach(chains[recorder.Id - 1]);
        });
    }

    public static Task<SamplingResult> RunAsync(
        ISamplingEngine engine,
        JointModel model,
        SamplingOptions options,
        ISamplingObserver observer,
        CancellationToken cancellation
    ) => new SamplingRun(engine, model, options, observer, cancellation).RunAsync();

    private async Task<SamplingResult> RunAsync()
    {
        RequirePieces();
        var length = await CatchUpAsync();

        // A user who fixes the draws or the acceptance rate gets just that, and a lone chain leaves the decision to the merge.
        var mayRestart = _options is { Draws: null, AdaptDelta: null, OnlyChain: null };
        var searched = _options.Draws is not null;
        while (true)
        {
            await AdvanceAsync(_recorders, length);
            while (!searched && await StartTrappedAgainAsync())
                await AdvanceAsync(_recorders, length);
            searched = true;
            ChainDraws[] draws = [.. _recorders.Select(recorder => recorder.Draws)];
            var divergent = draws.SelectMany(chain => chain.Stats).Average(stats => stats.Divergent ? 1 : 0);
            if (
                mayRestart
                && divergent > StoppingRule.TolerableDivergences
                && _recorders[0].Restarts.Count < StoppingRule.MostRestarts
            )
            {
                _observer.Noted(
                    $"{100 * divergent:F1}% of the draws diverged; counting them all as warm-up, and going on with half the step size."
                );
                await RestartAsync(_recorders);
                (length, searched) = (StoppingRule.FirstLength(_options), false);
            }
            else if (StoppingRule.NextLength(draws, _options, _observer) is { } next)
                length = next;
            else
                return new(
                    draws,
                    SubjectRecorder.Pool([.. _recorders.Select(recorder => recorder.Subjects)])
                );
        }
    }

    /// <returns>Whether any chain was trapped.</returns>
    private async Task<bool> StartTrappedAgainAsync()
    {
        var trapped = TrapSearch.Find(
            _model,
            [.. _recorders.Select(recorder => recorder.Draws)],
            _options,
            _cancellation
        );
        foreach (var start in trapped)
        {
            _observer.Noted(start.ToString());
            await _prepare.Value;
            _recorders[start.Chain - 1].StartAgain(start);
        }
        return trapped.Count > 0;
    }

    private void RequirePieces()
    {
        var unfinished = _recorders
            .Where(chain =>
                chain is { Restarts: [], Draws.FalseStarts: [] }
                && chain.Count < StoppingRule.FirstLength(_options)
            )
            .ToList();
        if (_options.MergesPieces && unfinished.Count > 0)
            throw new InputException([
                .. unfinished.Select(chain => new Problem(
                    $"Chain {chain.Id} of {_options.Chains} "
                        + (chain.Length == 0 ? "is missing." : $"is unfinished, with {chain.Count} draws."),
                    $"Run the fit's command with --chain {chain.Id} --resume, then collect again."
                )),
            ]);
    }

    /// <summary>Checkpoints are of different ages, so some chains may not have heard of the latest decisions.</summary>
    /// <returns>The length of the round that was under way.</returns>
    private async Task<int> CatchUpAsync()
    {
        int[] restarts = [.. _recorders.MaxBy(recorder => recorder.Restarts.Count)!.Restarts];
        var ahead = Array.FindAll(_recorders, recorder => recorder.Restarts.Count == restarts.Length);
        var (most, limit) = (ahead.Max(recorder => recorder.Count), _options.Draws ?? _options.MaxDraws);
        if (most > limit)
            throw new InputException(
                $"A chain already has {most} draws, and {(_options.Draws is null ? "--max-draws" : "--draws")} is {limit}.",
                "Draws are never dropped: ask for at least as many, or start again with --force."
            );
        var length = Math.Clamp(
            ahead.Max(recorder => recorder.Length),
            StoppingRule.FirstLength(_options),
            limit
        );
        foreach (var (earlier, givenUp) in restarts.Index())
        {
            var behind = Array.FindAll(_recorders, recorder => recorder.Restarts.Count == earlier);
            await AdvanceAsync(behind, givenUp);
            await RestartAsync(behind);
        }
        return length;
    }

    private async Task AdvanceAsync(ChainRecorder[] recorders, int length)
    {
        if (recorders.Any(recorder => recorder.Count < length))
            await _prepare.Value;
        foreach (var recorder in recorders)
            recorder.Plan(length);
        var parallel = new ParallelOptions
        {
            MaxDegreeOfParallelism = _options.Threads,
            CancellationToken = _cancellation,
        };
        await Parallel.ForEachAsync(recorders, parallel, async (recorder, token) =>
            await recorder.RunAsync(token)
        );
    }

    private async Task RestartAsync(ChainRecorder[] recorders)
    {
        foreach (var recorder in recorders)
        {
            await _prepare.Value;
            recorder.Restart();
        }
    }
}
