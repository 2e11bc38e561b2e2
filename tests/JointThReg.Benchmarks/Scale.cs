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

    public static async Task ThreadsAsync(Bench bench)
    {
        var data = await bench.CohortAsync(10_000);
        var seconds = new List<double>();
        foreach (var threads in (int[])[1, 2])
            seconds.Add(
                (
                    await bench.FitAsync(data, $"--chains 1 --warmup 100 --draws 100 --threads {threads}")
                ).ChainSeconds
            );
        Console.WriteLine(
            $"one chain at 10000 subjects: {seconds[0]:F1} s on one thread, {seconds[1]:F1} s on two; {seconds[0] / seconds[1]:F2} times"
        );
    }
}
