using System.Runtime.InteropServices;
using JointThReg.Likelihood;
using JointThReg.Likelihood.Coordinates;
using JointThReg.Likelihood.Steps;
using JointThReg.Numerics;

namespace JointThReg.Tests.Likelihood;

/// <summary>
/// Each step's reverse half against finite differences of its forward half, so that a wrong gradient names its step. A step's
/// outputs are folded into its log density with random weights, which are then their adjoints.
/// </summary>
public sealed class StepGradientTests
{
    private const int Markers = 3,
        Pairs = 3;

    private readonly SeededRandom _random = new(4);
    private JointModel _model;
    private double[] _position;
    private BlockKernel _kernel;
    private SubjectBlock _block;

    private Workspace Work => _kernel.Work;

    private Input Shared => new(Work.Inputs, Work.InputsBar, Work.At.Length);

    [Fact]
    public void Noncentring()
    {
        Prepare(seed: 2);
        var (step, count) = (new NoncentringStep(Work), Markers + Pairs);
        var (values, scores) = (Normals(count), Normals(count));
        Check(
            () => step.Forward(_block) + values.Dot(step.Value, count) + scores.Dot(step.Score, count),
            () =>
            {
                values.CopyTo(step.ValueBar, count);
                scores.CopyTo(step.ScoreBar, count);
                step.Reverse(_block);
            },
            Shared,
            new(Work.Latents, Work.LatentsBar, count)
        );
    }

    [Fact]
    public void Correlation()
    {
        Prepare(seed: 2);
        var (step, logits, weights) = (new CorrelationStep(Work), Fresh(Pairs), Normals(Pairs));
        Check(
            () => step.Forward(_block, logits.Value) + weights.Dot(step.Correlation, Pairs),
            () =>
            {
                weights.CopyTo(step.CorrelationBar, Pairs);
                step.Reverse(_block, logits.Value, logits.Bar);
            },
            Shared,
            logits
        );
    }

    [Fact]
    public void Precision()
    {
        Prepare(seed: 2);
        var (step, pattern) = (new PrecisionStep(Work), _block.Patterns[1]);
        var (logVariances, correlations, inverseSd) = (Fresh(Markers), Fresh(Pairs, 0.2), Normals(Markers));
        var weights = Normals(LaneArray.Triangle(Markers));
        for (var i = 0; i < Markers * Markers; i++)
            step.PrecisionBar[i] = weights.Symmetric(i / Markers, i % Markers);
        Check(
            () =>
            {
                for (var q = 0; q < Markers; q++)
                    inverseSd[q] = LaneMath.Exp(-0.5 * logVariances.Value[q]);
                return step.Forward(pattern, inverseSd, correlations.Value)
                    + step.PrecisionBar.Dot(step.Precision, Markers * Markers);
            },
            () => step.Reverse(pattern, logVariances.Bar, correlations.Bar),
            logVariances,
            correlations
        );
    }

    /// <summary>These two write and solve one set of normal equations, and share its adjoint.</summary>
    [Fact]
    public void Residuals_and_effects()
    {
        Prepare(seed: 2);
        var (data, precision, residual, effects) = (
            new CensoredStep(Work),
            new PrecisionStep(Work),
            new ResidualStep(Work),
            new EffectsStep(Work)
        );
        var (pattern, weights, ones) = (_block.Patterns[0], Normals(5), Normals(Markers, 0.1, around: 1));
        data.Forward(pattern, _position);
        precision.Forward(pattern, ones, _kernel.Correlation.Correlation);
        Check(
            () =>
            {
                EventMoments moments = default;
                effects.Begin();
                residual.Forward(pattern, data, precision.Precision, effects);
                return effects.Forward(ref moments) + weights.Dot(Cells(moments), 5);
            },
            () =>
            {
                effects.Reverse(Moments(weights));
                residual.Reverse(pattern, precision, effects);
            },
            Shared
        );
    }

    [Fact]
    public void Predictors()
    {
        Prepare(seed: 2);
        var step = new PredictorStep(Work, _kernel.Correlation, _kernel.Subject);
        var (variability, weights) = (Fresh(Markers), Normals(5));
        Check(
            () =>
            {
                step.Forward(_block, variability.Value, out var moments);
                return weights.Dot(Cells(moments), 5);
            },
            () => step.Reverse(_block, variability.Value, Moments(weights), variability.Bar),
            Shared,
            variability
        );
    }

    [Fact]
    public void Start()
    {
        Prepare(seed: 2);
        var (step, moments, weights) = (new StartStep(Work), Fresh(5, 0.05), Normals(3));
        (moments.Value[1], moments.Value[2], moments.Value[4]) = (
            moments.Value[1] - 1,
            moments.Value[2] + 0.4,
            moments.Value[4] + 0.6
        );
        var last = Work.Size.SubjectLatents - 1;
        Check(
            () =>
                step.Forward(_block.Outcome, Moments(moments.Value), Work.Latents[last], out var hit)
                + weights.Dot(Cells(hit), 3),
            () =>
            {
                Work.LatentsBar[last] = step.Reverse(_block.Outcome, Hit(weights), default, out var bar);
                Cells(bar).CopyTo(moments.Bar, 5);
            },
            moments,
            new(Work.Latents.From(last), Work.LatentsBar.From(last), 1)
        );
    }

    [Fact]
    public void Survivors()
    {
        Prepare(seed: 2);
        var (step, inputs, weights) = (new SurvivorStep(), Fresh(3), Normals(2));
        inputs.Value[0] = 1 + inputs.Value[0] * inputs.Value[0];
        Check(
            () =>
            {
                Lanes shift = 0,
                    scale = 1;
                step.Forward(1, inputs.Value[0], inputs.Value[1], inputs.Value[2], ref shift, ref scale);
                return weights[0] * shift + weights[1] * LaneMath.Log(scale);
            },
            () =>
                step.Reverse(weights[0], weights[1], ref inputs.Bar[0], ref inputs.Bar[1], ref inputs.Bar[2]),
            inputs
        );
    }

    [Fact]
    public void Entry()
    {
        Prepare(seed: 5);
        Assert.True(_block.AnyLate);
        var step = new EntryStep(Work);
        var adjoints = Work.Arena.Take(Work.At.Length);
        Check(
            () => step.Evaluate(_block),
            () =>
            {
                Work.InputsBar.Clear(Work.At.Length);
                step.Evaluate(_block);
                Work.InputsBar.CopyTo(adjoints, Work.At.Length);
            },
            Shared with
            {
                Bar = adjoints,
            }
        );
    }

    [Theory]
    [InlineData(nameof(HitStep.LogDensity))]
    [InlineData(nameof(HitStep.LogSurvival))]
    [InlineData(nameof(HitStep.LogCdf))]
    public void First_hit(string function)
    {
        Prepare(seed: 2);
        var (hit, time, bar) = (Fresh(3), Normals(1, 0.2, around: 1.5)[0], default(HitState));
        hit.Value[2] = 0.1 + hit.Value[2] * hit.Value[2];
        Check(
            () =>
                function switch
                {
                    nameof(HitStep.LogDensity) => HitStep.LogDensity(Hit(hit.Value), time, out bar),
                    nameof(HitStep.LogSurvival) => HitStep.LogSurvival(Hit(hit.Value), time, out bar),
                    _ => HitStep.LogCdf(Hit(hit.Value), time, out bar),
                },
            () => Cells(bar).CopyTo(hit.Bar, 3),
            hit
        );
    }

    private static void Check(Func<Lanes> forward, Action reverse, params Input[] inputs)
    {
        Assert.True(double.IsFinite(forward().Sum()));
        foreach (var input in inputs)
            input.Bar.Clear(input.Count);
        reverse();
        foreach (var (value, bar, count) in inputs)
        {
            double[] slopes = [.. Enumerable.Range(0, count).Select(i => bar[i].Sum())];
            Assert.Contains(slopes, slope => slope != 0);
            for (var i = 0; i < count; i++)
            {
                var at = value[i];
                var expected = FiniteDifference.Of(
                    shift =>
                    {
                        value[i] = at + shift[0];
                        return forward().Sum();
                    },
                    [0.0],
                    0
                );
                value[i] = at;
                Assert.Equal(expected, slopes[i], 1e-6 * Math.Max(1, Math.Abs(expected)));
            }
        }
    }

    private static EventMoments Moments(LaneArray cells) =>
        new()
        {
            StartMean = cells[0],
            DriftMean = cells[1],
            StartVariance = cells[2],
            Covariance = cells[3],
            DriftVariance = cells[4],
        };

    private static HitState Hit(LaneArray cells) =>
        new()
        {
            LogStart = cells[0],
            Drift = cells[1],
            DriftVariance = cells[2],
        };

    private LaneArray Cells<T>(T fields)
        where T : unmanaged
    {
        var lanes = MemoryMarshal.Cast<T, Lanes>(new ReadOnlySpan<T>(in fields));
        var cells = Work.Arena.Take(lanes.Length);
        for (var i = 0; i < lanes.Length; i++)
            cells[i] = lanes[i];
        return cells;
    }

    /// <summary>Leaves a kernel as after the forward pass over one block that has events; an odd seed gives late entry.</summary>
    private void Prepare(int seed)
    {
        _model = new(RandomCohort.Extended(seed, Markers, 19));
        (_position, _kernel) = (
            RandomCohort.Position(_model, seed),
            new(_model.Size, _model.Layout, _model.Blocks)
        );
        _block = _model.Blocks.First(block =>
            block.Outcome.AnyEvent && block.Patterns.Length > 1 && block.AnyLate == (seed % 2 == 1)
        );
        var population = new PopulationPart(_model);
        population.Forward(_position);
        population.Broadcast(Work);
        _kernel.Forward(_block, _position);
    }

    private LaneArray Normals(int count, double sd = 1, double around = 0)
    {
        var values = Work.Arena.Take(count);
        for (var i = 0; i < count * Lanes.Width; i++)
            values.At(i / Lanes.Width, i % Lanes.Width) = around + sd * _random.NextNormal();
        return values;
    }

    private Input Fresh(int count, double sd = 1) => new(Normals(count, sd), Work.Arena.Take(count), count);

    private sealed record Input(LaneArray Value, LaneArray Bar, int Count);
}
