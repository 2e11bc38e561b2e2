using System.Numerics;
using JointThReg.Benchmarks;
using JointThReg.Benchmarks.Effects;
using JointThReg.Benchmarks.Findings;

// Usage: dotnet run -c Release --project tests/JointThReg.Benchmarks [-- PART...]; docs/performance.md has the method.
if (args is [GradientComparison.ChildArgument, var file])
    return GradientComparison.RunChild(file);

if (args is [FindingsStudy.Argument, var data, var results, .. var prefixes])
    return await FindingsStudy.RunAsync(data, results, prefixes);

if (args is [RichEventStudy.Argument, .. var designs])
    return await RichEventStudy.RunAsync(designs);
if (args is [CoverageStudy.Argument, var design])
    return await CoverageStudy.RunAsync(design);

Dictionary<string, Func<Bench, Task>> parts = new()
{
    ["gradient"] = GradientComparison.RunAsync,
    ["defaults"] = Scale.DefaultsAsync,
    ["pbc"] = ReleaseComparison.PbcAsync,
    ["paper"] = ReleaseComparison.PaperAsync,
    ["peers"] = PeerComparison.RunAsync,
    ["stan"] = StanComparison.RunAsync,
    ["literal"] = LiteralComparison.RunAsync,
    ["subjects"] = Scale.SubjectsAsync,
    ["small"] = Scale.SmallAsync,
    ["biobank"] = Scale.BiobankAsync,
    ["threads"] = Scale.ThreadsAsync,
};
if (!OperatingSystem.IsLinux() || args.Except(parts.Keys).Any())
{
    Console.Error.WriteLine(
        $"The benchmark runs on Linux, and its parts are: {string.Join(", ", parts.Keys)}."
    );
    return 2;
}

var processor = File.ReadLines("/proc/cpuinfo")
    .FirstOrDefault(line => line.StartsWith("model name", StringComparison.Ordinal));
Console.WriteLine(
    $"{processor?.Split(": ")[^1]}, {Environment.ProcessorCount} cores, {64 * Vector<double>.Count}-bit vectors, .NET {Environment.Version}"
);
using var bench = new Bench();
foreach (var part in args.Length > 0 ? args : [.. parts.Keys])
{
    Console.WriteLine($"\n## {part}");
    await parts[part](bench);
}
return 0;
