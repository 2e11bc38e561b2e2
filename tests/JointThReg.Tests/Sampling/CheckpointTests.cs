using System.Security.Cryptography;
using JointThReg.Draws;
using JointThReg.Files;
using JointThReg.Likelihood;
using JointThReg.Numerics;
using JointThReg.Sampling;

namespace JointThReg.Tests.Sampling;

public sealed class CheckpointTests : IDisposable
{
    private readonly TempFolder _folder = new();
    private readonly JointModel _model = new(Fits.Simulate("paper-q2", 20, 1).Cohort);

    public void Dispose() => _folder.Dispose();

    /// <summary>Every draw is reported as divergent, so the run halves its step twice.</summary>
    [Fact]
    public async Task Checkpoints_of_any_ages_lead_to_the_unbroken_result_through_every_restart()
    {
        var options = new SamplingOptions
        {
            Chains = 2,
            Threads = 1,
            Warmup = 40,
            MaxDraws = 60,
            MaxDepth = 5,
        };
        var engine = new AlteredEngine { LargestStep = 0 };
        var ages = new List<byte[]>[] { [], [] };
        var unbroken = await RunAsync(
            options,
            (chain, done) =>
            {
                if (done % 23 == 2 && File.Exists(PathOf(chain)))
                    ages[chain - 1].Add(File.ReadAllBytes(PathOf(chain)));
            },
            TimeSpan.Zero,
            engine
        );
        Assert.True(unbroken.Chains[0].Warmup > 40, "The run did not restart.");

        var random = new SeededRandom(1);
        for (var trial = 0; trial < 8; trial++)
        {
            foreach (var (i, saved) in ages.Index())
                File.WriteAllBytes(PathOf(i + 1), saved[random.Next(saved.Count)]);
            if (trial == 0)
                File.Delete(PathOf(2));
            var resumed = await RunAsync(options, engine: engine);
            Assert.Equal(unbroken.Chains.Select(Content), resumed.Chains.Select(Content));
            Assert.Equal(unbroken.Subjects.Sd, resumed.Subjects.Sd);
            Assert.Equal(unbroken.Subjects.EventTimeMedian, resumed.Subjects.EventTimeMedian);
            Assert.Equal(
                unbroken.Subjects.Store.Select(draw => draw.Values),
                resumed.Subjects.Store.Select(draw => draw.Values)
            );
        }

        static object Content(JointThReg.Draws.ChainDraws chain) =>
            new object[] { chain.Warmup, chain.Rows, chain.Stats };
    }

    [Fact]
    public async Task A_run_that_is_cancelled_in_warm_up_repeats_no_iteration()
    {
        var options = new SamplingOptions
        {
            Chains = 1,
            Warmup = 40,
            Draws = 10,
            MaxDepth = 4,
        };
        using var stop = new CancellationTokenSource();
        await Assert.ThrowsAnyAsync<OperationCanceledException>(() =>
            SamplingRun.RunAsync(
                new BuiltinEngine(),
                _model,
                options with
                {
                    Checkpoints = new(_folder.Root, "test"),
                },
                new Watcher(
                    (_, done) =>
                    {
                        if (done == 17)
                            stop.Cancel();
                    }
                ),
                stop.Token
            )
        );

        var seen = new List<int>();
        var resumed = await RunAsync(options, (_, done) => seen.Add(done));
        Assert.Equal(Enumerable.Range(17, 34), seen);
        Assert.Equal((await Fits.SampleAsync(_model.Cohort, options)).Chains[0].Rows, resumed.Chains[0].Rows);
    }

    [Fact]
    public async Task A_checkpoint_with_one_changed_bit_or_of_another_chain_is_refused()
    {
        var options = new SamplingOptions
        {
            Chains = 2,
            Warmup = 5,
            Draws = 10,
            MaxDepth = 2,
        };
        await RunAsync(options);
        var bytes = File.ReadAllBytes(PathOf(1));
        File.WriteAllBytes(PathOf(2), bytes);
        Assert.Contains(
            "holds chain 1",
            (await Assert.ThrowsAsync<InputException>(() => RunAsync(options))).Message
        );
        bytes[bytes.Length / 2] ^= 1;
        File.WriteAllBytes(PathOf(1), bytes);
        Assert.Contains(
            "chain-1.bin: This checkpoint is damaged",
            (await Assert.ThrowsAsync<InputException>(() => RunAsync(options))).Message
        );
    }

    [Fact]
    public void A_large_state_is_saved_and_restored_without_a_copy_in_memory()
    {
        var checkpoints = new Checkpoints(_folder.Root, "test");
        double[] saved = [.. Enumerable.Range(0, 2_000_000).Select(i => 0.5 * i)];
        var restored = new double[saved.Length];

        var before = GC.GetAllocatedBytesForCurrentThread();
        checkpoints.Save(1, file => file.Fill(saved));
        checkpoints.Restore(1, file => file.Fill(restored));
        checkpoints.Save(2, file => file.Deferred(part => part.Fill(saved)));
        Assert.InRange(GC.GetAllocatedBytesForCurrentThread() - before, 0, 1_000_000);

        Assert.True(saved.SequenceEqual(restored));
        var bytes = File.ReadAllBytes(PathOf(2));
        Assert.Equal(SHA256.HashData(bytes.AsSpan(..^32)), bytes[^32..]);
    }

    private string PathOf(int chain) => _folder[Checkpoints.Name(chain)];

    private async Task<SamplingResult> RunAsync(
        SamplingOptions options,
        Action<int, int> advanced = null,
        TimeSpan? interval = null,
        ISamplingEngine engine = null
    ) =>
        await SamplingRun.RunAsync(
            engine ?? new BuiltinEngine(),
            _model,
            options with
            {
                Checkpoints = new(_folder.Root, "test") { Interval = interval ?? TimeSpan.FromDays(1) },
            },
            new Watcher(advanced),
            TestContext.Current.CancellationToken
        );

    private sealed class Watcher(Action<int, int> advanced) : ISamplingObserver
    {
        public void Advanced(int chain, int done, int planned, bool warmingUp) =>
            advanced?.Invoke(chain, done);

        public void Noted(string message) { }
    }
}
