using System.Runtime.ExceptionServices;

namespace JointThReg.Numerics;

/// <summary>
/// Shares short loops between the calling thread and a few others. A chain hands out thousands of loops a second,
/// each too brief for the thread pool's wake-up, so its helpers wait by spinning and nothing is allocated.
/// </summary>
/// <remarks>
/// The caller fixes the pieces, and adds their results in order, so that the team's size changes no bit of them.
/// </remarks>
internal sealed class WorkerTeam(int size)
{
    /// <summary>Keeps each worker's counter on cache lines of its own.</summary>
    private const int Spacing = 32;

    /// <summary>For each worker, the next piece of its share.</summary>
    private readonly int[] _next = new int[(size + 1) * Spacing];
    private Helper[] _helpers = [];
    private Action<int, int>? _body;
    private int _pieces;

    public int Size { get; } = size;

    /// <summary>Starts the helpers, until the result is disposed. Without them the caller does every piece.</summary>
    public IDisposable Start()
    {
        _helpers = [.. Enumerable.Range(1, Size - 1).Select(worker => new Helper(this, worker))];
        return new Shift(this);
    }

    /// <param name="body">Takes the piece, and the worker (under <see cref="Size"/>) whose scratch space it may use.</param>
    public void Run(int pieces, Action<int, int> body)
    {
        (_body, _pieces) = (body, pieces);
        for (var share = 0; share < Size; share++)
            _next[(share + 1) * Spacing] = share * pieces / Size;
        var helpers = _helpers.AsSpan(0, Math.Clamp(pieces - 1, 0, _helpers.Length));
        foreach (var helper in helpers)
            helper.Begin();
        Work(0);
        foreach (var helper in helpers)
            helper.Await();
    }

    /// <summary>A worker's own share is the same in every loop, so its data stays in that core's cache. Then it helps the others.</summary>
    private void Work(int worker)
    {
        for (var turn = 0; turn < Size; turn++)
        {
            var share = (worker + turn) % Size;
            var end = (share + 1) * _pieces / Size;
            for (int piece; (piece = Interlocked.Increment(ref _next[(share + 1) * Spacing]) - 1) < end; )
                _body!(piece, worker);
        }
    }

    private sealed class Shift(WorkerTeam team) : IDisposable
    {
        public void Dispose()
        {
            foreach (var helper in team._helpers)
                helper.Dispose();
            team._helpers = [];
        }
    }

    private sealed class Helper : IDisposable
    {
        /// <summary>The most that an event allows: about a millisecond, yielding to any other thread meanwhile.</summary>
        private const int Spins = 2047;

        private readonly ManualResetEventSlim _begun = new(false, Spins);
        private readonly ManualResetEventSlim _done = new(false, Spins);
        private readonly Thread _thread;
        private volatile bool _stopping;
        private ExceptionDispatchInfo? _failure;

        public Helper(WorkerTeam team, int worker)
        {
            _thread = new(() => Serve(team, worker)) { IsBackground = true };
            _thread.Start();
        }

        public void Begin()
        {
            _done.Reset();
            _begun.Set();
        }

        public void Await()
        {
            _done.Wait();
            _failure?.Throw();
        }

        public void Dispose()
        {
            _stopping = true;
            _begun.Set();
            _thread.Join();
            _begun.Dispose();
            _done.Dispose();
        }

        private void Serve(WorkerTeam team, int worker)
        {
            while (true)
            {
                _begun.Wait();
                _begun.Reset();
                if (_stopping)
                    return;
                try
                {
                    team.Work(worker);
                }
                catch (Exception exception)
                {
                    _failure = ExceptionDispatchInfo.Capture(exception);
                }
                _done.Set();
            }
        }
    }
}
