using System.Globalization;
using System.Text.RegularExpressions;
using JointThReg.Draws;
using JointThReg.Likelihood;
using JointThReg.Numerics;
using JointThReg.Stan;

namespace JointThReg.Sampling.CmdStan;

/// <summary>One chain, run as a series of processes that each write a file of bounded size.</summary>
internal sealed partial class CmdStanChain(StanJob job, int id) : IChain
{
    private const int WarmupAfterPilot = 360;
    private const int WarmupAlone = 1000;
    private const int BytesPerValue = 12;
    private const int MinSegmentDraws = 10;
    private const int DrawsPerJump = 5;

    private readonly ChildLog _log = new(job.Folder[$"chain-{id}.log"]);
    private readonly double[] _position = job.Start(id, attempt: 0);
    private double[] _metric = job.FirstMetric;
    private double _stepSize = job.FirstStepSize;
    private int _warmedUp;
    private int _segments;
    private int _attempt;

    public int Warmup { get; } = job.Options.Warmup ?? (job.Pilot is null ? WarmupAlone : WarmupAfterPilot);

    public async Task AdvanceAsync(int draws, IDrawSink sink, CancellationToken cancellation)
    {
        try
        {
            if (job.Pilot is { } pilot && _warmedUp < Warmup)
                await WarmUpAsync(pilot, sink, cancellation);
            var most = Math.Max(MinSegmentDraws, job.SegmentBytes / BytesPerValue / _position.Length);
            var jump = new MirrorJump(new CollapsedDensity(job.Model));
            while (draws > 0)
            {
                var segment = Next(Warmup - _warmedUp, (int)Math.Min(most, draws));
                var random = new SeededRandom(job.Options.Seed, RandomStream.Jumps, id, _segments);
                await RunAsync(segment, sink, stats => Record(stats, jump, random), cancellation);
            }
            job.Folder.KeepFinished(id, path => StanCsvWriter.Write(path, sink.Draws));
        }
        catch (IOException exception)
        {
            throw job.Folder.Failure(id, ChainFailure.Explain(exception, job.Folder), _log);
        }

        bool Record(SamplerStats stats, MirrorJump jump, SeededRandom random)
        {
            sink.Add(stats, _position);
            var jumped = --draws % DrawsPerJump == 0 && jump.Try(_position, random);
            sink.Settled();
            return !jumped;
        }
    }

    public void HalveStep() => _stepSize /= 2;

    public void StartAgain(int attempt)
    {
        job.Start(id, attempt).CopyTo(_position, 0);
        (_metric, _stepSize, _warmedUp, _attempt) = (job.FirstMetric, job.FirstStepSize, 0, attempt);
    }

    /// <summary>A chain settles only at a draw, so warm-up is over. It goes on as a new process, with new random numbers.</summary>
    public void SaveOrRestore(StateFile file)
    {
        _warmedUp = Warmup;
        (_stepSize, _segments, _metric) = (file.Value(_stepSize), file.Value(_segments), file.Array(_metric));
        file.Fill(_position);
    }

    private async Task WarmUpAsync(Pilot pilot, IDrawSink sink, CancellationToken cancellation)
    {
        var random = RandomStream.Of(job.Options.Seed, RandomStream.Warmup, id, _attempt);
        var warmup = new ChainWarmup(job.Model, job.Options, pilot, random);
        _stepSize = await Task.Factory.StartNew(
            () => warmup.Run(_position, Warmup, sink.WarmedUp, cancellation),
            cancellation,
            TaskCreationOptions.LongRunning,
            TaskScheduler.Default
        );
        _warmedUp = Warmup;
    }

    private Segment Next(int warmup, int draws) =>
        new(id, warmup, draws, job.Options.MaxDepth)
        {
            // Stan does not save its generator's state, so the same seed again would repeat the random numbers.
            Seed = new SeededRandom(job.Options.Seed, RandomStream.Chain, id, ++_segments).Next(),
            StepSize = _stepSize,
            Acceptance = Pilot.Acceptance(job.Options),
        };

    /// <param name="onDraw">Returns whether the process should go on.</param>
    private async Task RunAsync(
        Segment segment,
        IDrawSink sink,
        Func<SamplerStats, bool> onDraw,
        CancellationToken cancellation
    )
    {
        StanInit.Write(job.Folder[segment.InitFile], job.Model, job.Preconditioner, _position);
        StanJson.Write(job.Folder[segment.MetricFile], json => json.Add("inv_metric", _metric));

        var (before, progress, warming) = (_warmedUp, new Lock(), segment.Warmup > 0);
        SegmentOutput? output = null;
        output = new SegmentOutput(_position.Length, OnDraw);
        var command = ChildProcess.Model(job.Install, job.Executable, job.Folder.Root, segment.Arguments);
        var exitCode = await GrowingFile.FollowAsync(
            job.Folder[segment.OutputFile],
            stop => _log.RunAsync(command, OnLine, stop),
            output.Read,
            cancellation
        );
        if (
            !output.IsStopped
            && ChainFailure.Explain(exitCode, output, segment.Draws, _log.Lines, job.Folder) is { } cause
        )
            throw job.Folder.Failure(id, cause, _log);

        File.Delete(job.Folder[segment.OutputFile]);
        _warmedUp = before + segment.Warmup;

        // The console and the file are read on different threads, and a late line must not move the bar back.
        void OnLine(string line)
        {
            lock (progress)
                if (warming && WarmupLine().Match(line) is { Success: true } match)
                    sink.WarmedUp(
                        before + int.Parse(match.Groups[1].ValueSpan, CultureInfo.InvariantCulture)
                    );
        }

        void OnDraw(SamplerStats stats, double[] values)
        {
            lock (progress)
            {
                if (warming)
                    sink.WarmedUp(before + segment.Warmup);
                warming = false;
            }
            if (segment.Warmup > 0)
                _metric = output?.InverseMetric
                    ?? throw job.Folder.Failure(id, "its output does not state the metric.", _log);
            job.Preconditioner.ToPosition(values, _position);
            _stepSize = stats.StepSize;
            if (!onDraw(stats))
                output?.Stop();
        }
    }

    [GeneratedRegex(@"Iteration:\s*([0-9]{1,9}) / .*\(Warmup\)")]
    private static partial Regex WarmupLine();
}
