using System.Collections.Concurrent;
using JointThReg.Sampling;

namespace JointThReg.Cli.Progress;

/// <summary>Keeps what the chains report for a display to fetch, so that no chain waits for the terminal.</summary>
internal sealed class RunObserver(IReadOnlyList<string> names) : ISamplingObserver
{
    private readonly Lock _lock = new();
    private readonly ChainProgress[] _chains = new ChainProgress[names.Count];
    private readonly ConcurrentQueue<string> _notes = new();

    /// <summary>One for each chain.</summary>
    public IReadOnlyList<string> Names => names;

    /// <summary>The first chain's number.</summary>
    private int First { get; init; } = 1;

    public static RunObserver OfChains(int first, int count) =>
        new([.. Enumerable.Range(first, count).Select(id => $"Chain {id}")]) { First = first };

    public void Advanced(int chain, int done, int planned, bool warmingUp)
    {
        lock (_lock)
            _chains[chain - First] = new ChainProgress(done, planned, warmingUp);
    }

    public void Noted(string message) => _notes.Enqueue(message);

    public ChainProgress[] Chains()
    {
        lock (_lock)
            return [.. _chains];
    }

    /// <summary>The notes that have not been fetched yet.</summary>
    public IEnumerable<string> TakeNotes()
    {
        while (_notes.TryDequeue(out var note))
            yield return note;
    }
}
