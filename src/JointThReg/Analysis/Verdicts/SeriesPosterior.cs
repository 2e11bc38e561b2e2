using JointThReg.Data;
using JointThReg.Model.Parameters;
using JointThReg.Numerics;
using MathNet.Numerics.Distributions;

namespace JointThReg.Analysis.Verdicts;

/// <summary>
/// What one subject's values of one marker say of their standardised random effects and variability, with no word from the event.
/// At each node of a rule over the variability, a Kalman filter follows the random effects and the residual's serial part.
/// </summary>
/// <param name="Mean">The random effects, then the variability.</param>
/// <param name="Covariance">Row by row.</param>
internal sealed record SeriesPosterior(double[] Mean, double[] Covariance)
{
    private const int NodesEachSide = 15;
    private const double Step = 0.3;

    public static SeriesPosterior Of(MarkerSeries series, Population at, int marker)
    {
        var size = at.Sigma[marker].Length + 1;
        var nodes = Enumerable
            .Range(-NodesEachSide, 2 * NodesEachSide + 1)
            .Select(node => Given(node * Step, series, at, marker))
            .ToList();
        var top = nodes.Max(node => node.LogWeight);
        var total = nodes.Sum(node => Math.Exp(node.LogWeight - top));
        var (mean, covariance) = (new double[size], new double[size * size]);
        foreach (var (logWeight, own) in nodes)
        {
            var weight = Math.Exp(logWeight - top) / total;
            for (var k = 0; k < size; k++)
                mean[k] += weight * own.Mean[k];
            for (var k = 0; k < covariance.Length; k++)
                covariance[k] += weight * own.Covariance[k];
            SmallMatrix.AddOuter(covariance, own.Mean, weight);
        }
        SmallMatrix.AddOuter(covariance, mean, -1);
        return new(mean, covariance);
    }

    /// <summary>The filter keeps the serial part in the last place, which at the end goes to the variability.</summary>
    private static (double LogWeight, SeriesPosterior Posterior) Given(
        double variability,
        MarkerSeries series,
        Population at,
        int marker
    )
    {
        var (sigma, last) = (at.Sigma[marker], at.Sigma[marker].Length);
        var (size, logWeight) = (last + 1, -0.5 * variability * variability);
        var (mean, covariance) = (new double[size], new double[size * size]);
        for (var k = 0; k < last; k++)
        for (var l = 0; l < last; l++)
            covariance[k * size + l] = at.Omega[marker][k, l];
        var (row, gain, scale) = (
            new double[size],
            new double[size],
            Math.Exp(0.5 * at.Psi[marker] * variability)
        );
        for (var j = 0; j < series.Count; j++)
        {
            Fade(series.Memory[j]);
            covariance[^1] += (1 - series.Memory[j] * series.Memory[j]) * series.SerialShare;
            for (var (p, power) = (0, 1.0); p < last; p++, power *= series.Times[j])
                row[p] = sigma[p] * power;
            row[last] = scale * series.Sds[j];
            for (var k = 0; k < size; k++)
                gain[k] = SmallMatrix.Dot(covariance.AsSpan(k * size, size), row);
            var sd = Math.Sqrt(SmallMatrix.Dot(gain, row) + (1 - series.SerialShare) * row[last] * row[last]);
            var (kind, value) = series.Values[j];
            var (logDensity, shift, learnt) = Observe(
                kind,
                (value - series.Means[j] - SmallMatrix.Dot(mean, row)) / sd,
                sd
            );
            for (var k = 0; k < size; k++)
                mean[k] += gain[k] * shift / sd;
            SmallMatrix.AddOuter(covariance, gain, -learnt / (sd * sd));
            logWeight += logDensity;
        }
        Fade(0);
        mean[last] = variability;
        return (logWeight, new(mean, covariance));

        void Fade(double memory)
        {
            mean[last] *= memory;
            for (var k = 0; k < size; k++)
            {
                covariance[k * size + last] *= memory;
                covariance[last * size + k] *= memory;
            }
        }
    }

    /// <summary>A censored value gives the mean and variance of a truncated normal, and the state is then taken as normal again.</summary>
    /// <param name="z">The value or its limit, in SDs of the forecast.</param>
    /// <returns>With the log density, the standardised value's mean and the share of its variance that is gone.</returns>
    private static (double LogDensity, double Shift, double Learnt) Observe(
        MeasurementKind kind,
        double z,
        double sd
    )
    {
        if (kind == MeasurementKind.Observed)
            return (-0.5 * z * z - Math.Log(sd), z, 1);
        var side = kind == MeasurementKind.BelowLimit ? -1 : 1;
        var (bound, hazard) = (side * z, Mills.Hazard(side * z));
        var logTail =
            bound > 0 ? Normal.PDFLn(0, 1, bound) - Math.Log(hazard) : Math.Log(Normal.CDF(0, 1, -bound));
        return (logTail, side * hazard, Math.Clamp(hazard * (hazard - bound), 0, 1));
    }
}
