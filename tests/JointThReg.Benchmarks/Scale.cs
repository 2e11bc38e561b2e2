namespace JointThReg.Benchmarks;

/// <summary>How the built-in engine's cost on paper-q2 grows with subjects, and falls with threads.</summary>
internal static class Scale
{
    public static async Task SubjectsAsync(Bench bench)
    {
        var rates = new List<double>();
        foreach (var size in (int[])[1000, 10_000])
        {
            var fit = await bench.FitAsync(await bench.CohortAsync(size), "--threads 1");
            Console.WriteLine($"{size} subjects: {fit}; {fit.OtherShare:P1} outside the chains");
            rates.Add(fit.Outcome.Rate);
        }
        Console.WriteLine($"CPU for the same ESS: {rates[0] / rates[1]:F1} times");
    }

    /// <summary>Short chains reach the peak: a chain's memory is its tree's, which warm-up already builds in full.</summary>
    public static async Task MemoryAsync(Bench bench) =>
        Console.WriteLine(
            $"100000 subjects: {await bench.FitAsync(await bench.CohortAsync(100_000), "--warmup 12 --draws 10")}"
        );

    /// <summary>
    /// On a shared host a core's speed changes from one run to the next, so this takes the median of several rounds. With
    /// fewer draws, the subjects' values would be drawn more often than in a real run.
    /// </summary>
    public static async Task ThreadsAsync(Bench bench)
    {
        var (data, gains) = (await bench.CohortAsync(10_000), new List<double>());
        for (var round = 1; round <= 3; round++)
        {
            var (one, two) = (await SecondsAsync(1), await SecondsAsync(2));
            gains.Add(one / two);
            Console.WriteLine($"round {round}: {one:F1} s on one thread, {two:F1} s on two");
        }
        Console.WriteLine(
            $"one chain at 10000 subjects: {gains.Order().ElementAt(1):F2} times as fast on two threads"
        );

        async Task<double> SecondsAsync(int threads) =>
            (
                await bench.FitAsync(data, $"--chains 1 --warmup 100 --draws 300 --threads {threads}")
            ).ChainSeconds;
    }

    /// <summary>The default fits, as a user on this machine waits for them.</summary>
    public static async Task DefaultsAsync(Bench bench)
    {
        Console.WriteLine($"PBC: {await bench.FitAsync(Bench.Shipped("pbc/data.csv"))}");
        Console.WriteLine($"paper-q2: {await bench.FitAsync(await bench.CohortAsync(1000))}");
    }
}
