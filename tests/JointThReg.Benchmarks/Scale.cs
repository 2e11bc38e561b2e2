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
    /// On a shared host a core's speed changes from one run to the next, so this takes the median of several rounds. Two
    /// separate chains at once show the most that two threads could gain there.
    /// </summary>
    public static async Task ThreadsAsync(Bench bench)
    {
        var data = await bench.CohortAsync(10_000);
        var (gains, ceilings) = (new List<double>(), new List<double>());
        for (var round = 1; round <= 5; round++)
        {
            var (one, two) = (await SecondsAsync(1), await SecondsAsync(2));
            var apart = await Task.WhenAll(SecondsAsync(1), SecondsAsync(1));
            gains.Add(one / two);
            ceilings.Add(apart.Sum(seconds => one / seconds));
            Console.WriteLine(
                $"round {round}: {one:F1} s on one thread, {two:F1} s on two; {apart[0]:F1} and {apart[1]:F1} s side by side"
            );
        }
        Console.WriteLine(
            $"one chain at 10000 subjects: {gains.Order().ElementAt(2):F2} times as fast on two threads; two processes gain {ceilings.Order().ElementAt(2):F2}"
        );

        async Task<double> SecondsAsync(int threads) =>
            (
                await bench.FitAsync(data, $"--chains 1 --warmup 60 --draws 30 --threads {threads}")
            ).ChainSeconds;
    }
}
