using JointThReg.Data;
using JointThReg.Likelihood.Coordinates;
using JointThReg.Likelihood.Steps;
using JointThReg.Model.Event;
using JointThReg.Model.Parameters;
using JointThReg.Numerics;

namespace JointThReg.Likelihood;

/// <summary>Draws each subject's own values given a position, in the user's units. It serves one chain at a time.</summary>
internal sealed class SubjectRecovery
{
    private readonly JointModel _model;
    private readonly Dimensions _size;
    private readonly SubjectLayout _row;
    private readonly PopulationPart _population;
    private readonly BlockKernel _kernel;
    private readonly EffectsDraw _effects;
    private readonly double[][,] _toUser;
    private readonly LaneArray _drift;
    private readonly LaneArray _values;

    public SubjectRecovery(JointModel model)
    {
        (_model, _size, _population) = (model, model.Size, new(model));
        _kernel = new(model.Size, model.Layout, model.Blocks, withEntry: false);
        _effects = new(_kernel.Work);
        _toUser = [.. Enumerable.Range(0, _size.Markers).Select(EffectsToUser)];
        _row = model.Shape.Subject;
        (_drift, _values) = (_kernel.Work.Arena.Take(1), _kernel.Work.Arena.Take(_row.Width));
    }

    /// <param name="values">A row of the <see cref="SubjectLayout"/> for each subject, in the cohort's order.</param>
    public void Draw(double[] position, SeededRandom random, double[] values)
    {
        var population = _population.ToPopulation(position);
        _population.Forward(position);
        _population.Broadcast(_kernel.Work);
        foreach (var block in _model.Blocks)
        {
            _kernel.Forward(block, position);
            if (_kernel.Causes is { } causes)
                DrawCauses(block, causes, population, random);
            else if (_size.ModelsEvent)
                DrawOutcomes(block, population, random);
            if (_size.Effects > 0)
                ConvertEffects(DrawEffects(block, random));
            for (var lane = 0; lane < block.Count; lane++)
            for (var j = 0; j < _row.Width; j++)
                values[_model.Layout.Order[block.First + lane] * _row.Width + j] = _values.At(j, lane);
        }
    }

    private LaneArray DrawEffects(SubjectBlock block, SeededRandom random) =>
        _kernel.Causes is { } causes ? causes.Effects()
        : _size.ModelsEvent
            ? _effects.Draw(
                _kernel.Effects,
                _kernel.Start,
                _drift[0] - _kernel.HitOf(0).Drift,
                block.Count,
                random
            )
        : _effects.Draw(_kernel.Effects, block.Count, random);

    private void DrawOutcomes(SubjectBlock block, Population population, SeededRandom random)
    {
        var (state, paced, unit) = (_kernel.HitOf(0), _kernel.Outcome, _population.TimeUnit(0));
        var start = LaneMath.Exp(state.LogStart);
        _drift[0] = state.Drift;
        for (var lane = 0; lane < block.Count; lane++)
        {
            var subject = SubjectAt(block, lane);
            var hit = new FirstHit(start[lane], state.Drift[lane], state.DriftVariance[lane]);
            var time =
                subject.Lower is not null ? hit.DrawTimeBetween(paced.Lower[lane], paced.Upper[lane], random)
                : subject.HadEvent ? paced.Time[lane]
                : hit.DrawTimeAfter(subject.Time > 0 ? paced.Time[lane] : 0, random);
            _drift.At(0, lane) = hit.DrawDrift(time, random);
            _values.At(_row.TimePlace, lane) = population.Causes[0].RealTime(subject.Path, time * unit);
        }
        SetProcess(0, start, _drift[0]);
    }

    /// <summary>A position fixes every cause's process, once an interval's time is drawn from among its nodes.</summary>
    private void DrawCauses(SubjectBlock block, CausesStep causes, Population population, SeededRandom random)
    {
        for (var lane = 0; lane < block.Count; lane++)
        {
            var node = causes.DrawTerm(block, lane, random).Node;
            causes.Choose(node, lane);
            _values.At(_row.TimePlace, lane) =
                block.Nodes[node].Outcome.Time[lane] * _model.Standard.Scaling.EventTime;
        }
        for (var c = 0; c < _size.Causes; c++)
            SetProcess(c, LaneMath.Exp(causes.Hit(c).LogStart), causes.Hit(c).Drift);
        for (var lane = 0; lane < block.Count; lane++)
            if (SubjectAt(block, lane) is { HadEvent: false } subject)
            {
                FirstHit[] hits =
                [
                    .. _row.ProcessPlaces.Select(own => new FirstHit(
                        _values.At(own.Start, lane),
                        _values.At(own.Drift, lane)
                    )),
                ];
                _values.At(_row.TimePlace, lane) = new EventTime(population, hits, subject.Path)
                    .DrawAfter(subject.Time, random)
                    .Time;
            }
    }

    private Subject SubjectAt(SubjectBlock block, int lane) =>
        _model.Cohort.Subjects[_model.Layout.Order[block.First + lane]];

    private void SetProcess(int cause, in Lanes start, in Lanes drift)
    {
        var (places, root) = (_row.ProcessPlaces[cause], Math.Sqrt(_population.TimeUnit(cause)));
        (_values[places.Start], _values[places.Drift]) = (start * root, drift / root);
    }

    private void ConvertEffects(LaneArray effects)
    {
        for (var q = 0; q < _size.Markers; q++)
        {
            var places = _row.Markers[q].EffectPlaces;
            for (var p = 0; p < places.Count; p++)
            {
                _values[places[p]] = 0;
                for (var j = p; j < places.Count; j++)
                    _values[places[p]] += _toUser[q][p, j] * effects[_size.FirstEffect[q] + j];
            }
            _values[_row.Markers[q].VariancePlace] =
                LaneMath.Exp(_kernel.Subject.Value[q])
                * (Math.Pow(_model.Standard.Scaling.Markers[q].Sd, 2) * _population.VarianceFactor(q));
        }
        if ((_row.Frailty, _size.FrailtyEffect) is ({ } frailty, { } effect))
            _values[frailty.Place] = _population.FrailtySign * effects[effect];
        _kernel.Correlation.Correlation.CopyTo(_values.From(_row.CorrelationPlaces.First), _size.Pairs);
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
