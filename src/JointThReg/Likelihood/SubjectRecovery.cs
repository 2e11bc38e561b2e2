using JointThReg.Likelihood.Coordinates;
using JointThReg.Likelihood.Steps;
using JointThReg.Model.Event;
using JointThReg.Model.Parameters;
using JointThReg.Numerics;
using JointThReg.Specification;

namespace JointThReg.Likelihood;

/// <summary>Draws each subject's own values given a position, in the user's units. It serves one chain at a time.</summary>
internal sealed class SubjectRecovery
{
    private readonly JointModel _model;
    private readonly Dimensions _size;
    private readonly PopulationPart _population;
    private readonly BlockKernel _kernel;
    private readonly EffectsDraw _effects;
    private readonly double[][,] _toUser;
    private readonly LaneArray _drift;
    private readonly LaneArray _values;

    public SubjectRecovery(JointModel model)
    {
        (_model, _size, _population) = (model, model.Size, new(model));
        _kernel = new(model.Size, model.Layout, model.Blocks);
        _effects = new(_kernel.Work);
        _toUser = [.. Enumerable.Range(0, _size.Markers).Select(EffectsToUser)];
        Width = Quantities(model.Shape).Count + 1;
        (_drift, _values) = (_kernel.Work.Arena.Take(1), _kernel.Work.Arena.Take(Width));
    }

    /// <summary>How many values a subject has: its <see cref="Quantities"/>, then its event time from the origin (0 without an event).</summary>
    public int Width { get; }

    public static IReadOnlyList<string> Quantities(ModelShape shape) =>
        [
            .. shape
                .Terms.Where(term => term.Kind is TermKind.RandomEffect or TermKind.Variability)
                .Select(term =>
                    term.Kind == TermKind.Variability
                        ? $"{shape.Markers[term.Source].Column}.variance"
                        : term.Name
                ),
            .. shape.Pairs.Select(pair =>
                PredictorSpec.CorrelationName(
                    shape.Markers[pair.Column].Column,
                    shape.Markers[pair.Row].Column
                )
            ),
            .. shape.ModelsEvent ? (string[])["y0", "drift"] : [],
        ];

    /// <param name="values"><see cref="Width"/> for each subject, in the cohort's order.</param>
    public void Draw(double[] position, SeededRandom random, double[] values)
    {
        _population.Forward(position);
        _population.Broadcast(_kernel.Work);
        foreach (var block in _model.Blocks)
        {
            _kernel.Forward(block, position);
            if (_size.ModelsEvent)
                DrawOutcomes(block, random);
            if (_size.Markers > 0)
                ConvertMarkers(DrawEffects(block, random));
            for (var lane = 0; lane < block.Count; lane++)
            for (var j = 0; j < Width; j++)
                values[_model.Layout.Order[block.First + lane] * Width + j] = _values.At(j, lane);
        }
    }

    private LaneArray DrawEffects(SubjectBlock block, SeededRandom random) =>
        _size.ModelsEvent
            ? _effects.Draw(
                _kernel.Effects,
                _kernel.Start,
                _drift[0] - _kernel.Hit.Drift,
                block.Count,
                random
            )
            : _effects.Draw(_kernel.Effects, block.Count, random);

    private void DrawOutcomes(SubjectBlock block, SeededRandom random)
    {
        var (state, start) = (_kernel.Hit, LaneMath.Exp(_kernel.Hit.LogStart));
        var unit = _model.Standard.Scaling.EventTime;
        _drift[0] = state.Drift;
        for (var lane = 0; lane < block.Count; lane++)
        {
            var subject = _model.Standard.Subjects[_model.Layout.Order[block.First + lane]];
            var hit = new FirstHit(start[lane], state.Drift[lane], state.DriftVariance[lane]);
            var time =
                subject.Lower is { } lower ? hit.DrawTimeBetween(lower, subject.Time, random)
                : subject.HadEvent ? subject.Time
                : hit.DrawTimeAfter(subject.Time, random);
            _drift.At(0, lane) = hit.DrawDrift(time, random);
            _values.At(Width - 1, lane) = time * unit;
        }
        _values[Width - 3] = start * Math.Sqrt(unit);
        _values[Width - 2] = _drift[0] / Math.Sqrt(unit);
    }

    private void ConvertMarkers(LaneArray effects)
    {
        var next = 0;
        for (var q = 0; q < _size.Markers; q++)
        {
            for (var p = 0; p < _size.Random[q]; p++, next++)
            {
                _values[next] = 0;
                for (var j = p; j < _size.Random[q]; j++)
                    _values[next] += _toUser[q][p, j] * effects[_size.FirstEffect[q] + j];
            }
            _values[next++] =
                LaneMath.Exp(_kernel.Subject.Value[q]) * Math.Pow(_model.Standard.Scaling.Markers[q].Sd, 2);
        }
        _kernel.Correlation.Correlation.CopyTo(_values.From(next), _size.Pairs);
    }

    private double[,] EffectsToUser(int q)
    {
        var matrix = new double[_size.Random[q], _size.Random[q]];
        for (var p = 0; p < _size.Random[q]; p++)
        for (var j = p; j < _size.Random[q]; j++)
            matrix[p, j] = _model.Standard.Basis.Powers[j, p] * _model.Standard.Scaling.EffectUnit(q, p);
        return matrix;
    }
}
