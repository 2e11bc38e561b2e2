namespace JointThReg.Benchmarks;

/// <summary>How the built-in engine does from 80 subjects to 100,000, and with threads.</summary>
internal static class Scale
{
    public static async Task SubjectsAsync(Bench bench)
    {
        List<FitRun> few = [],
            many = [];
        for (var seed = 1; seed <= 3; seed++)
            foreach (var (size, fits) in new[] { (1000, few), (10_000, many) })
            {
                fits.Add(
                    await bench.FitAsync(
                        await bench.CohortAsync(size, seed: seed),
                        $"--threads 1 --seed {seed}"
                    )
                );
                Console.WriteLine(
                    $"seed {seed}, {size} subjects: {fits[^1]}; {fits[^1].OtherShare:P0} outside the chains"
                );
            }
        var (small, large) = (Outcome.Of(few), Outcome.Of(many));
        Console.WriteLine(
            $"ten times the subjects: {large.CpuSeconds / small.CpuSeconds:F1} times the CPU, and {small.Rate / large.Rate:F1} times for the same ESS"
        );
    }

    public static async Task BiobankAsync(Bench bench) =>
        Console.WriteLine(
            $"100000 subjects: {await bench.FitAsync(await bench.CohortAsync(100_000), "--threads 2")}"
        );

    public static async Task SmallAsync(Bench bench)
    {
        const int Cohorts = 20;
        var converged = 0;
        for (var seed = 1; seed <= Cohorts; seed++)
        {
            var fit = await bench.FitAsync(
                await bench.CohortAsync(80, "paper-q1", seed),
                $"--threads 1 --seed {seed}"
            );
            Console.WriteLine($"cohort {seed}: {fit}");
            converged += fit.MetTargets ? 1 : 0;
        }
        Console.WriteLine($"{converged} of {Cohorts} paper-q1 cohorts of 80 subjects converged");
    }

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
        Console.WriteLine($"PBC: {await bench.FitAsync(Bench.Pbc)}");
        Console.WriteLine($"paper-q2: {await bench.FitAsync(await bench.CohortAsync(1000))}");
    }
}
