using System.Text.RegularExpressions;
using JointThReg.Draws;
using JointThReg.Likelihood;
using JointThReg.Sampling;
using JointThReg.Sampling.CmdStan;

namespace JointThReg.Tests.Sampling.CmdStan;

public sealed class CmdStanEngineTests : IDisposable
{
    private readonly TempFolder _temp = new();
    private readonly JointModel _model = new(RandomCohort.Create(seed: 3, markers: 2, subjects: 25));
    private readonly Recorder _recorder = new();

    private static CancellationToken Cancellation => TestContext.Current.CancellationToken;

    public void Dispose() => _temp.Dispose();

    [Theory]
    [Trait("Needs", "Stan")]
    [InlineData(true)]
    [InlineData(false)]
    public async Task A_chain_goes_on_over_many_processes_as_one_chain_of_our_own_density(bool withPilot)
    {
        // A jump to a mirror image starts a process of its own, so the count of processes is fixed only without mirrors.
        // The cohort is one that the model made: in a funnel of random numbers' posterior a short chain can stand still.
        var cohort = Fits.Simulate("paper-q1", 40, 1).Cohort;
        var model = new JointModel(
            cohort with
            {
                Spec = cohort.Spec with
                {
                    Markers = [.. cohort.Spec.Markers.Select(marker => marker with { Random = 1 })],
                },
            }
        );
        using var engine = new CmdStanEngine(RealStan.Install, RealStan.Cache, _temp["work"])
        {
            SegmentBytes = 1,
            RunPilot = withPilot ? Pilot.Run : (_, _, _) => null,
        };
        var chain = (
            await engine.PrepareAsync(model, new() { Warmup = 150, MaxDepth = 6 }, _recorder, Cancellation)
        )[0];

        await chain.AdvanceAsync(25, _recorder, Cancellation);
        await chain.AdvanceAsync(15, _recorder, Cancellation);

        Assert.Equal((150, 40), (_recorder.Warmup, _recorder.Draws.Count));
        Assert.Equal(
            !withPilot,
            _recorder.Notes.Any(note => note.StartsWith("The pilot failed", StringComparison.Ordinal))
        );
        Assert.Single(_recorder.Draws.DistinctBy(draw => draw.Stats.StepSize));
        var (density, gradient) = (new CollapsedDensity(model), new double[model.Layout.Dimension]);
        var gaps = _recorder
            .Draws.Select(draw => draw.Stats.LogDensity - density.Evaluate(draw.Position, gradient))
            .ToArray();
        Assert.InRange(gaps.Max() - gaps.Min(), 0, 1e-4);
        Assert.InRange(_recorder.Draws.DistinctBy(draw => draw.Position[0]).Count(), 30, 40);

        var seeds = Regex.Matches(
            File.ReadAllText(_temp["work/chain-1.log"]),
            @"^\$ .* seed=(\d+)",
            RegexOptions.Multiline
        );
        Assert.Equal(5, seeds.Select(seed => seed.Groups[1].Value).Distinct().Count());
        Assert.Empty(Directory.GetFiles(_temp["work"], "output-*"));
        Assert.Equal(withPilot, File.ReadAllText(_temp["work/metric-1.json"]).Contains("[2.25,2.25,2.25,"));
        Assert.Equal(withPilot, !File.ReadAllText(_temp["work/chain-1.log"]).Contains("(Warmup)"));
    }

    /// <summary>Seed 5 has entry and intervals; seed 6 has correlations, and no random effect in log y0.</summary>
    [Theory]
    [Trait("Needs", "Stan")]
    [InlineData(5)]
    [InlineData(6)]
    public async Task A_chain_of_an_extended_model_is_one_of_our_own_density(int seed)
    {
        var model = new JointModel(RandomCohort.Extended(seed, markers: 2, subjects: 25));
        using var engine = new CmdStanEngine(RealStan.Install, RealStan.Cache, _temp["work"]);
        var chains = await engine.PrepareAsync(
            model,
            new() { Warmup = 50, MaxDepth = 5 },
            _recorder,
            Cancellation
        );

        await chains[0].AdvanceAsync(30, _recorder, Cancellation);

        var (density, gradient) = (new CollapsedDensity(model), new double[model.Layout.Dimension]);
        var gaps = _recorder
            .Draws.Select(draw => draw.Stats.LogDensity - density.Evaluate(draw.Position, gradient))
            .ToArray();
        Assert.InRange(gaps.Max() - gaps.Min(), 0, 1e-4);
        Assert.InRange(_recorder.Draws.DistinctBy(draw => draw.Position[0]).Count(), 20, 30);
    }

    [Fact]
    [Trait("Needs", "Stan")]
    public async Task Stan_keeps_the_metric_that_it_is_given()
    {
        using var engine = new CmdStanEngine(RealStan.Install, RealStan.Cache, _temp["work"]);
        var chain = (
            await engine.PrepareAsync(_model, new() { Warmup = 150, MaxDepth = 4 }, _recorder, Cancellation)
        )[0];
        var output = new SegmentOutput(_model.Layout.Dimension, (_, _) => { });
        _recorder.OnDraw = () =>
        {
            if (_recorder.Draws.Count == 1)
                output.Read(
                    new StreamReader(
                        new FileStream(
                            _temp["work/output-1.csv"],
                            FileMode.Open,
                            FileAccess.Read,
                            FileShare.ReadWrite
                        )
                    )
                );
        };

        await chain.AdvanceAsync(10, _recorder, Cancellation);

        var given = System
            .Text.Json.Nodes.JsonNode.Parse(File.ReadAllText(_temp["work/metric-1.json"]))["inv_metric"]
            .AsArray();
        Assert.Equal(given.Count, output.InverseMetric.Length);
        Assert.All(given.Zip(output.InverseMetric), pair =>
            Assert.Equal(1, (double)pair.First / pair.Second, 1e-5)
        );
    }

    [Fact]
    [Trait("Needs", "Stan")]
    public async Task The_step_size_from_the_builtin_warm_up_gives_Stan_the_acceptance_rate_that_was_asked_for()
    {
        var model = new JointModel(Fits.Simulate("paper-q1", 100, 1).Cohort);
        using var engine = new CmdStanEngine(RealStan.Install, RealStan.Cache, _temp["work"]);
        var chains = await engine.PrepareAsync(model, new() { AdaptDelta = 0.7 }, _recorder, Cancellation);

        await chains[0].AdvanceAsync(200, _recorder, Cancellation);

        Assert.InRange(_recorder.Draws.Average(draw => draw.Stats.AcceptStat), 0.58, 0.82);
    }

    [Fact]
    public void Chains_are_warmed_up_to_points_as_far_apart_as_independent_draws()
    {
        var model = new JointModel(Fits.Simulate("paper-q1", 100, 1).Cohort);
        var pilot = Pilot.Run(model, new(), Cancellation);

        var (first, second) = (WarmedUp(1), WarmedUp(2));

        // In the pilot's units a coordinate has an SD near 1, so the difference of two draws has a mean square near 2.
        Assert.InRange(first.Zip(second).Average(pair => Math.Pow(pair.First - pair.Second, 2)), 0.7, 10);

        double[] WarmedUp(int chain)
        {
            var position = ChainStart.Find(model, new CollapsedDensity(model), seed: 1, chain);
            new ChainWarmup(model, new(), pilot, new(1, chain)).Run(position, 240, _ => { }, Cancellation);
            return pilot.Preconditioner.ToStan(position)[..model.Layout.Population];
        }
    }

    [Fact]
    public async Task Draws_arrive_while_the_process_is_still_running()
    {
        var stan = new StandInStan(
            _temp,
            "header; rows 1; timeout 60 sh -c 'until [ -e seen ]; do sleep 0.05; done' || exit 1; rows 9; footer"
        );
        using var engine = new CmdStanEngine(stan.Install, new(_temp["cache"]), _temp["work"]);
        _recorder.OnDraw = () => _temp.Write("work/seen", "");

        var chains = await engine.PrepareAsync(_model, new() { Warmup = 0 }, _recorder, Cancellation);
        await chains[0].AdvanceAsync(10, _recorder, Cancellation);

        Assert.Equal(10, _recorder.Draws.Count);
    }

    [Fact]
    public async Task Each_chain_starts_from_its_own_point_and_each_process_from_the_last_draw()
    {
        var stan = new StandInStan(
            _temp,
            $"(tr -d ' \\n' <init-$id.json; echo) >>starts-$id; {StandInStan.Succeed}"
        );
        using var engine = new CmdStanEngine(stan.Install, new(_temp["cache"]), _temp["work"])
        {
            SegmentBytes = 1,
        };

        foreach (
            var chain in await engine.PrepareAsync(
                // With no marker there is no mirror, and so no jump away from the last draw.
                new(RandomCohort.Create(seed: 3, markers: 0, subjects: 25)),
                new() { Chains = 2, Warmup = 0 },
                _recorder,
                Cancellation
            )
        )
            await chain.AdvanceAsync(20, _recorder, Cancellation);

        var (first, second) = (
            File.ReadAllLines(_temp["work/starts-1"]),
            File.ReadAllLines(_temp["work/starts-2"])
        );
        Assert.NotEqual(first[0], second[0]);
        // Every draw of the stand-in is 0.
        Assert.DoesNotMatch("[1-9]", first[1]);
    }

    private sealed class Recorder : ISamplingObserver, IDrawSink
    {
        public List<(SamplerStats Stats, double[] Position)> Draws { get; } = [];

        public List<string> Notes { get; } = [];

        public int Warmup { get; private set; }

        public Action OnDraw { get; set; }

        public void Advanced(int chain, int done, int planned, bool warmingUp) { }

        public void Noted(string message) => Notes.Add(message);

        ChainDraws IDrawSink.Draws => new(1, [], [], []);

        public void Settled() { }

        public void WarmedUp(int iterations) => Warmup = iterations;

        public void Add(SamplerStats stats, double[] position)
        {
            Draws.Add((stats, [.. position]));
            OnDraw?.Invoke();
        }
    }
}
