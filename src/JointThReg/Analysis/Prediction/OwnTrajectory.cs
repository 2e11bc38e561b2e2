using JointThReg.Data;
using JointThReg.Likelihood;
using JointThReg.Likelihood.Marginal;
using JointThReg.Likelihood.Steps;
using JointThReg.Model.Event;
using JointThReg.Numerics;

namespace JointThReg.Analysis.Prediction;

/// <summary>A new subject's own mean of each marker, given its visits and its being event-free at the landmark.</summary>
internal sealed class OwnTrajectory
{
    private const int Draws = 1000;
    private const int PoolSize = 2048;
    private const int PointsPerDraw = 32;

    private readonly FittedModel _model;
    private readonly Subject _known;

    /// <summary>For each draw, the random effects of all markers, on the fit's standard scale and basis.</summary>
    private readonly double[][] _effects = new double[Draws][];

    /// <param name="known">From <see cref="Predictor.KnownAt"/>, with a visit.</param>
    public OwnTrajectory(FittedModel model, Subject known, long seed)
    {
        (_model, _known) = (model, known);
        var (random, ratios) = (LatentPool.RandomFor(known, seed), new Lanes[PointsPerDraw / Lanes.Width]);
        var pool = new LatentPool(model, known, PoolSize, random);
        EffectsDraw? draw = null;
        for (var d = 0; d < Draws; d++)
        {
            var (steps, lane) = pool.Pick(model.Draws[d % model.Draws.Length], ratios, random);
            var effects = steps.Causes?.Effects() ?? DrawEffects(steps, lane);
            _effects[d] = new double[model.Size.Effects];
            for (var j = 0; j < model.Size.Effects; j++)
                _effects[d][j] = effects[j][lane];
        }

        LaneArray DrawEffects(BlockKernel steps, int lane)
        {
            var state = steps.HitOf(0);
            var hit = new FirstHit(
                Math.Exp(state.LogStart[lane]),
                state.Drift[lane],
                state.DriftVariance[lane]
            );
            var gap =
                hit.DrawDrift(
                    hit.DrawTimeAfter(known.Time > 0 ? steps.Outcome.Time[lane] : 0, random),
                    random
                ) - state.Drift[lane];
            return (draw ??= new(steps.Work)).Draw(steps.Effects, steps.Start, gap, lane + 1, random);
        }
    }

    /// <summary>After the marker's transform. The mean's covariates are the nearest visit's, as they are known at no other time.</summary>
    /// <param name="time">From the origin.</param>
    public Estimate At(int marker, double time)
    {
        var (scaling, basis) = (_model.Standard.Scaling, new double[_model.Standard.Basis.Size]);
        _model.Standard.Basis.Evaluate(time / scaling.VisitTime, basis);
        var covariates = _known.Visits.MinBy(visit => Math.Abs(visit.Time - time)).Covariates;
        var means = new double[Draws];
        for (var d = 0; d < Draws; d++)
        {
            means[d] = _model
                .Populations[d % _model.Draws.Length]
                .MeanAt(marker, time, covariates, _known.Site);
            for (var j = 0; j < _model.Size.Random[marker]; j++)
                means[d] +=
                    scaling.Markers[marker].Sd * basis[j] * _effects[d][_model.Size.FirstEffect[marker] + j];
        }
        return Estimate.Of(means);
    }
}
