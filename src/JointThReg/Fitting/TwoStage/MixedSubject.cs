using JointThReg.Data;
using JointThReg.Model.Parameters;
using JointThReg.Numerics;
using MathNet.Numerics;
using MathNet.Numerics.LinearAlgebra;

namespace JointThReg.Fitting.TwoStage;

/// <summary>
/// One subject's values of one marker under a censored-normal mixed model. The random effects are integrated out by
/// adaptive Gauss–Hermite quadrature, and the score is the posterior mean of the score given them (Fisher's identity).
/// </summary>
internal sealed class MixedSubject
{
    private readonly Measurement[] _values;
    private readonly double[][] _basis;
    private readonly int _random;
    private readonly HermiteGrid _grid;

    public MixedSubject(Subject subject, int marker, StandardCohort cohort, int[] columns)
    {
        var visits = Array.FindAll(subject.Visits, visit => !visit.Markers[marker].IsMissing);
        _values = Array.ConvertAll(visits, visit => visit.Markers[marker]);
        _basis = Array.ConvertAll(visits, visit => cohort.RowOf(visit, columns));
        (_random, Observed) = (
            cohort.Shape.Markers[marker].Random,
            _values.Count(value => !value.IsCensored)
        );

        // With nothing censored the posterior is normal, and two nodes are exact. With few values seen it is skewed.
        _grid = HermiteGrid.Of(
            _random,
            Observed == _values.Length ? 2
                : Observed > _random + 1 ? 5
                : 11
        );
    }

    public int Observed { get; }

    public MixedPosterior Posterior(MixedParameters model)
    {
        // In residual SDs: each value's gap from the population's mean, and what each standard normal adds to its mean.
        var gaps = new double[_values.Length];
        var loadings = new double[_values.Length][];
        for (var j = 0; j < gaps.Length; j++)
        {
            gaps[j] = (_values[j].Value - SmallMatrix.Dot(_basis[j], model.Mean)) / model.Sd;
            loadings[j] = new double[_random];
            for (var p = 0; p < _random; p++)
            for (var r = 0; r <= p; r++)
                loadings[j][r] += _basis[j][p] * model.Factor[p, r] / model.Sd;
        }
        var (mode, spread) = Mode(gaps, loadings);

        var (total, offset) = (0.0, 0.0);
        var (node, pulls, pullSums) = (new double[_random], new double[gaps.Length], new double[gaps.Length]);
        var (effects, factorSums, sdSum) = (new double[_random], new double[_random, _random], 0.0);
        foreach (var (standard, logWeight) in _grid.Nodes)
        {
            var (log, stretch) = (logWeight, 0.0);
            for (var p = 0; p < _random; p++)
            {
                node[p] = mode[p] + SmallMatrix.Dot(spread[p], standard);
                log -= 0.5 * node[p] * node[p];
            }
            for (var j = 0; j < gaps.Length; j++)
            {
                var gap = gaps[j] - SmallMatrix.Dot(loadings[j], node);
                (var term, pulls[j], _) = Term(_values[j].Kind, gap);
                (log, stretch) = (log + term, stretch + pulls[j] * gap);
            }
            offset = total == 0 ? log : offset;
            var weight = Math.Exp(log - offset);
            (total, sdSum) = (total + weight, sdSum + weight * stretch);
            for (var p = 0; p < _random; p++)
                effects[p] += weight * node[p];
            for (var j = 0; j < gaps.Length; j++)
            {
                pullSums[j] += weight * pulls[j];
                for (var p = 0; p < _random; p++)
                for (var r = 0; r <= p; r++)
                    factorSums[p, r] += weight * pulls[j] * _basis[j][p] * node[r];
            }
        }

        var score = new List<double>();
        for (var k = 0; k < model.Mean.Length; k++)
            score.Add(pullSums.Select((sum, j) => sum * _basis[j][k]).Sum() / total / model.Sd);
        for (var p = 0; p < _random; p++)
        for (var r = 0; r <= p; r++)
            score.Add(factorSums[p, r] / total / model.Sd);
        var volume = spread.Select((row, p) => Math.Log(row[p])).Sum();
        return new(
            offset + Math.Log(total) + volume - Observed * Math.Log(model.Sd),
            [.. score, sdSum / total - Observed],
            Array.ConvertAll(effects, sum => sum / total),
            Array.ConvertAll(pullSums, sum => sum / total * model.Sd)
        );
    }

    /// <summary>
    /// A value's log likelihood when it, or its limit, lies <paramref name="gap"/> SDs above its mean. The pull is the
    /// derivative in that mean, and also the residual's conditional mean.
    /// </summary>
    private static (double Log, double Pull, double Curvature) Term(MeasurementKind kind, double gap)
    {
        var logDensity = -0.5 * gap * gap - Constants.LogSqrt2Pi;
        if (kind == MeasurementKind.Observed)
            return (logDensity, gap, 1);
        var side = kind == MeasurementKind.AboveLimit ? 1 : -1;
        if (side * gap < -10)
            return default;
        var hazard = Mills.Hazard(side * gap);
        return (
            logDensity - Math.Log(hazard),
            side * hazard,
            Math.Clamp(hazard * (hazard - side * gap), 0, 1)
        );
    }

    /// <summary>By Newton's method, as the posterior is log-concave. The spread is a triangular root of its covariance.</summary>
    private (double[] Mode, double[][] Spread) Mode(double[] gaps, double[][] loadings)
    {
        var mode = Vector<double>.Build.Dense(_random);
        for (var step = 0; ; step++)
        {
            var (slope, precision) = (-mode, Matrix<double>.Build.DenseIdentity(_random));
            for (var j = 0; j < gaps.Length; j++)
            {
                var (_, pull, curvature) = Term(
                    _values[j].Kind,
                    gaps[j] - SmallMatrix.Dot(loadings[j], mode.AsArray())
                );
                for (var p = 0; p < _random; p++)
                    slope[p] += pull * loadings[j][p];
                SmallMatrix.AddOuter(precision.AsColumnMajorArray(), loadings[j], curvature);
            }
            var covariance = precision.Inverse();
            var move = covariance * slope;
            mode += move;
            if (Observed == gaps.Length || step == 50 || !(move * slope > 1e-12))
                return (mode.AsArray(), NumericalException.CholeskyOrThrow(covariance).Factor.ToRowArrays());
        }
    }
}
