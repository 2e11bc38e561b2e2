using System.Diagnostics;
using CliWrap;
using JointThReg.Numerics;

namespace JointThReg.Tests.Commands;

public class KilledFitTests
{
    /// <summary>Each moment is a number of checkpoints seen, then a pause, so that a slow machine meets the same phases.</summary>
    [Fact]
    public async Task A_fit_that_is_killed_at_any_of_20_moments_resumes_to_identical_results()
    {
        var (random, phases) = (new SeededRandom(7), new HashSet<string>());
        for (var trial = 0; trial < 20; trial++)
        {
            using var folder = new TempFolder();
            var work = folder["fit/unfinished.jthr"];
            string[] stages =
            [
                work,
                $"{work}/chain-1.bin",
                $"{work}/chain-1.bin",
                $"{work}/chain-2.bin",
                $"{work}/results",
                $"{work}/results/checkpoints",
            ];
            var (stage, pause) = (stages[random.Next(stages.Length)], random.Next(trial % 2 == 0 ? 10 : 150));
            using (
                var run = Jthr.Command(folder, SmallFit.Arguments("--threads 1 --checkpoint-every 0"))
                    .ExecuteAsync(TestContext.Current.CancellationToken)
            )
            {
                using var process = Process.GetProcessById(run.ProcessId);
                while (!Path.Exists(stage) && !run.Task.IsCompleted)
                    await Task.Delay(1, TestContext.Current.CancellationToken);
                await Task.Delay(pause, TestContext.Current.CancellationToken);
                process.Kill();
                await run;
            }
            phases.Add(stages.LastOrDefault(Path.Exists)?[work.Length..] ?? "over");

            var resumed = await Jthr.RunAsync(folder, SmallFit.Arguments("--resume"));
            Assert.True(resumed.ExitCode == SmallFit.NotConverged, resumed.StandardError);
            FitResults.AssertSame(await SmallFit.Unbroken, folder["fit"]);
        }
        Fits.Show($"Killed at: {string.Join(", ", phases)}");
        Assert.InRange(phases.Count, 3, 7);
    }
}
