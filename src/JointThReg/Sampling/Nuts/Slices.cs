using JointThReg.Numerics;

namespace JointThReg.Sampling.Nuts;

/// <summary>
/// Runs a pass over a long vector slice by slice: each slice stays in the cache through all of the pass's
/// operations, threads can share them, and sums come out the same for any number of threads.
/// </summary>
internal sealed class Slices
{
    private const int Length = 2048;

    private readonly int _start;
    private readonly int _end;
    private readonly WorkerTeam _team;
    private readonly (double, double)[] _results;
    private readonly Action<int, int> _piece;
    private Func<int, int, (double, double)>? _pass;

    public Slices(int start, int end, WorkerTeam team) =>
        (_start, _end, _team, _results, _piece) = (
            start,
            end,
            team,
            new (double, double)[(end - start + Length - 1) / Length],
            RunSlice
        );

    /// <param name="pass">Takes a slice's start and length, and returns its share of two sums.</param>
    public (double First, double Second) Sum(Func<int, int, (double, double)> pass)
    {
        _pass = pass;
        _team.Run(_results.Length, _piece);
        var (first, second) = (0.0, 0.0);
        foreach (var result in _results)
            (first, second) = (first + result.Item1, second + result.Item2);
        return (first, second);
    }

    private void RunSlice(int slice, int worker)
    {
        var start = _start + slice * Length;
        _results[slice] = _pass!(start, Math.Min(Length, _end - start));
    }
}
