using System.Text.Json;
using BenchmarkDotNet.Configs;
using BenchmarkDotNet.Jobs;
using BenchmarkDotNet.Running;
using BenchmarkDotNet.Toolchains.InProcess.Emit;
using Perfolizer.Horology;

namespace JointThReg.Benchmarks;

/// <summary>Runs <see cref="GradientBenchmark"/> in a child process for each setting of the runtime's SIMD.</summary>
internal static class GradientComparison
{
    public const string ChildArgument = "--gradient-child";

    public static async Task RunAsync(Bench bench)
    {
        var standard = await MeasureAsync(bench, []);
        var scalar = await MeasureAsync(bench, new() { ["DOTNET_EnableHWIntrinsic"] = "0" });
        var avx2 = await MeasureAsync(bench, new() { ["DOTNET_EnableAVX512"] = "0" });
        var widest = await MeasureAsync(bench, new() { ["DOTNET_MaxVectorTBitWidth"] = "512" });
        foreach (var (design, timing) in standard)
            Console.WriteLine(
                $"{design}: {timing.Microseconds:F0} µs and {timing.Bytes} bytes; {avx2[design].Microseconds:F0} µs without AVX-512; "
                    + $"{widest[design].Microseconds:F0} µs at the widest vectors; {scalar[design].Microseconds:F0} µs without intrinsics "
                    + $"({scalar[design].Microseconds / timing.Microseconds:F1} times)"
            );
        Console.WriteLine(
            $"ten times the visits: {standard[GradientBenchmark.ManyVisits].Microseconds / standard[GradientBenchmark.NoLimit].Microseconds:F2} times"
        );
    }

    public static int RunChild(string file)
    {
        var job = Job
            .Default.WithToolchain(InProcessEmitToolchain.Instance)
            .WithIterationTime(TimeInterval.FromMilliseconds(100))
            .WithWarmupCount(5)
            .WithIterationCount(9);
        var summary = BenchmarkRunner.Run<GradientBenchmark>(ManualConfig.CreateMinimumViable().AddJob(job));
        var timings = summary.Reports.ToDictionary(
            report => (string)report.BenchmarkCase.Parameters[nameof(GradientBenchmark.Design)],
            report => new Timing(
                report.ResultStatistics!.Median / 1000,
                Allocated((string)report.BenchmarkCase.Parameters[nameof(GradientBenchmark.Design)])
            )
        );
        File.WriteAllText(file, JsonSerializer.Serialize(timings));
        return timings.Count > 0 ? 0 : 1;
    }

    /// <summary>In 100 gradients. BenchmarkDotNet's own count takes in the process's other threads.</summary>
    private static long Allocated(string design)
    {
        var benchmark = new GradientBenchmark { Design = design };
        benchmark.Setup();
        benchmark.Gradient();
        var before = GC.GetAllocatedBytesForCurrentThread();
        for (var i = 0; i < 100; i++)
            benchmark.Gradient();
        return GC.GetAllocatedBytesForCurrentThread() - before;
    }

    private static async Task<Dictionary<string, Timing>> MeasureAsync(
        Bench bench,
        Dictionary<string, string?> variables
    )
    {
        var file = Path.Combine(bench.Folder, "gradient.json");
        await bench
            .Run("dotnet", Bench.Shipped("JointThReg.Benchmarks.dll"), ChildArgument, file)
            .WithEnvironmentVariables(variables)
            .ExecuteAsync();
        return JsonSerializer.Deserialize<Dictionary<string, Timing>>(await File.ReadAllTextAsync(file))!;
    }

    private sealed record Timing(double Microseconds, long Bytes);
}
