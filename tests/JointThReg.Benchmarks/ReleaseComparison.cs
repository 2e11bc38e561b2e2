namespace JointThReg.Benchmarks;

/// <summary>Whole default fits beside those of release 0.1.0. The two take turns, as a shared host's speed changes by the minute.</summary>
internal static class ReleaseComparison
{
    /// <summary>For the runs that take minutes.</summary>
    private const int FewSeeds = 3;

    public static async Task PbcAsync(Bench bench)
    {
        var seconds = new List<double>();
        var released = await CompareAsync(
            bench,
            Bench.Pbc,
            await bench.Builds.ReleasedExampleAsync(),
            async (seed, fit) =>
            {
                var cost = await bench.CostOfAsync([
                    "sensitivity",
                    fit.Folder,
                    "--engine",
                    "builtin",
                    "--threads",
                    "1",
                ]);
                Console.WriteLine($"seed {seed}, sensitivity: {cost.CpuSeconds:F1} CPU s");
                seconds.Add(cost.CpuSeconds);
            }
        );
        Console.WriteLine(
            $"sensitivity takes {seconds.Average() / (released.CpuSeconds / Bench.Seeds):F1} times the release's one fit"
        );
    }

    public static async Task PaperAsync(Bench bench)
    {
        var (data, robust) = (await bench.CohortAsync(1000), new List<FitRun>());
        var released = await CompareAsync(bench, data, data, async (seed, _) =>
        {
            robust.Add(await bench.FitAsync(data, $"--robust --threads 1 --seed {seed}"));
            Console.WriteLine($"seed {seed}, --robust: {robust[^1]}");
        });
        Console.WriteLine(
            $"--robust: {Outcome.Of(robust)}; {Outcome.Of(robust).Rate / released.Rate:F2} times the release's plain rate"
        );
    }

    /// <param name="more">Follows this build's fit, for the first few seeds.</param>
    /// <returns>The release's fits together.</returns>
    private static async Task<Outcome> CompareAsync(
        Bench bench,
        string data,
        string releasedData,
        Func<int, FitRun, Task> more
    )
    {
        List<FitRun> ours = [],
            theirs = [];
        for (var seed = 1; seed <= Bench.Seeds; seed++)
        {
            var flags = $"--threads 1 --seed {seed}";
            theirs.Add(
                await bench.FitAsync(releasedData, flags, program: await bench.Builds.ReleasedAsync())
            );
            ours.Add(await bench.FitAsync(data, flags));
            Console.WriteLine(
                $"seed {seed}, release: {theirs[^1]}\nseed {seed}, this build: {ours[^1]}; {ours[^1].OtherShare:P0} outside the chains"
            );
            if (seed <= FewSeeds)
                await more(seed, ours[^1]);
        }
        var (present, released) = (Outcome.Of(ours), Outcome.Of(theirs));
        Console.WriteLine(
            $"release: {released}\nthis build: {present}; {present.Rate / released.Rate:F2} times as fast"
        );
        return released;
    }
}
