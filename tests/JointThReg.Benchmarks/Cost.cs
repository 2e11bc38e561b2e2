using System.Diagnostics;
using System.Globalization;
using CliWrap;

namespace JointThReg.Benchmarks;

/// <summary>What a child process used, its own children included. Children must run one at a time.</summary>
/// <param name="PeakMegabytes">The child's own largest resident set.</param>
/// <param name="ExitCode">Null if it was ended.</param>
internal sealed record Cost(double CpuSeconds, double WallSeconds, double PeakMegabytes, int? ExitCode)
{
    private const double TicksPerSecond = 100;

    /// <param name="budget">The time after which the child is ended.</param>
    public static async Task<Cost> OfAsync(Command command, TimeSpan? budget = null)
    {
        using var limit = new CancellationTokenSource(budget ?? Timeout.InfiniteTimeSpan);
        var (before, clock, peak) = (ChildrenSeconds(), Stopwatch.StartNew(), 0.0);
        using var run = command.ExecuteAsync(limit.Token);
        while (await Task.WhenAny(run.Task, Task.Delay(50)) != run.Task)
            peak = Math.Max(peak, Peak(run.ProcessId));
        int? exitCode = limit.IsCancellationRequested ? null : (await run).ExitCode;
        return new(ChildrenSeconds() - before, clock.Elapsed.TotalSeconds, peak, exitCode);
    }

    /// <summary>Fields 16 and 17 of proc(5)'s stat: the user and system time of the children that have ended.</summary>
    private static double ChildrenSeconds() =>
        File.ReadAllText("/proc/self/stat").Split(") ")[^1].Split(' ')[13..15].Sum(Number) / TicksPerSecond;

    private static double Peak(int process)
    {
        try
        {
            var lines = File.ReadLines($"/proc/{process}/status");
            return lines
                    .Where(line => line.StartsWith("VmHWM:", StringComparison.Ordinal))
                    .Sum(line => Number(line[6..^2]))
                * 1024
                / 1e6;
        }
        catch (IOException)
        {
            return 0;
        }
    }

    private static double Number(string text) => double.Parse(text, CultureInfo.InvariantCulture);
}
