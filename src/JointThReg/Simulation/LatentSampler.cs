using JointThReg.Model.Event;
using JointThReg.Model.Markers;
using JointThReg.Model.Parameters;
using JointThReg.Numerics;
using MathNet.Numerics.Distributions;

namespace JointThReg.Simulation;

/// <summary>Draws from the model line by line as it is stated, sharing no code with the likelihood.</summary>
internal sealed class LatentSampler(Population truth)
{
    private readonly double[][] _termFactor =
        truth.Shape.Markers.Count == 0 ? [] : CovarianceDesign.Whole(truth).Cholesky().Factor.ToRowArrays();

    /// <summary>A subject, and the Cholesky factor of its correlation matrix D.</summary>
    /// <param name="covariates">Z.</param>
    /// <param name="starts">When each time-varying covariate goes from 0 to 1.</param>
    public (SubjectTruth Subject, double[][] Factor) Subject(
        SeededRandom random,
        string id,
        double[] covariates,
        int site = 0,
        double[]? starts = null
    )
    {
        var markers = truth.Shape.Markers.Count;
        var (effects, variances) = (new double[markers][], new double[markers]);
        List<double> predictors = [1, .. CorrelatedNormals(random, _termFactor)];
        for (int q = 0, next = 1; q < markers; q++)
        {
            effects[q] = Array.ConvertAll(truth.Sigma[q], sigma => predictors[next++] * sigma);
            variances[q] = Math.Exp(truth.Gamma[q] + truth.Psi[q] * predictors[next++]);
        }

        var cosines = new double[truth.A.Length];
        var factor = CorrelationFactor(random, cosines);
        foreach (var term in truth.Shape.Terms.Where(term => term.Kind == TermKind.Correlation))
        {
            var beta = new Beta(truth.A[term.Source], truth.B[term.Source]);
            predictors.Add(((cosines[term.Source] + 1) / 2 - beta.Mean) / beta.StdDev);
        }
        double[] frailty = truth.Shape.Terms.Any(term => term.Kind == TermKind.Frailty)
            ? [random.NextNormal()]
            : [];
        predictors.AddRange(covariates);
        foreach (var product in truth.Shape.Subject.Products)
            predictors.Add(
                (predictors[product.Modifier] - product.ModifierCentre)
                    * (predictors[product.Other] - product.OtherCentre)
            );
        predictors.AddRange([.. frailty, .. new double[truth.Shape.TimeVarying.Count]]);
        double[] correlations =
        [
            .. truth.Shape.Pairs.Select(pair => Dot(factor[pair.Row], factor[pair.Column])),
        ];
        var processes = Array.ConvertAll(truth.Causes, cause =>
        {
            var (start, drift) = (
                Math.Exp(Dot(cause.Alpha, predictors) + cause.SiteStart[site]),
                Dot(cause.Eta, predictors) + cause.SiteDrift[site]
            );
            return (
                Start: start,
                Drift: drift,
                Time: RealTime(HittingTime.Draw(random, start, drift), cause.Pace, starts ?? [])
            );
        });
        var (first, (_, _, time)) = processes.Index().MinBy(process => process.Item.Time);
        return (
            new(id, effects, variances, correlations, processes[0].Start, processes[0].Drift, time)
            {
                Frailty = frailty,
                OtherProcesses =
                [
                    .. processes.Skip(1).SelectMany(process => (double[])[process.Start, process.Drift]),
                ],
                Cause = first,
                Site = site,
            },
            factor
        );
    }

    /// <summary>Whatever is left of the wait at each start passes exp(pace) times as fast.</summary>
    private static double RealTime(double running, double[] paces, double[] starts) =>
        starts
            .Zip(paces)
            .OrderBy(own => own.First)
            .Aggregate(running, (time, own) =>
                time <= own.First ? time : own.First + (time - own.First) / Math.Exp(own.Second)
            );

    /// <summary>A marker at one visit, on the model's scale.</summary>
    /// <param name="residual">With variance 1.</param>
    public double Marker(SubjectTruth subject, int q, double time, double[] covariates, double residual)
    {
        var powers = truth.Shape.Markers[q].Degree + 1;
        var mean = Polynomial(truth.Beta[q][..powers], time) + Polynomial(subject.Effects[q], time);
        mean += Sum(truth.Shape.MarkerColumns[q], truth.Beta[q][powers..]) + truth.SiteMean[q][subject.Site];
        var variance = subject.Variances[q] * Math.Exp(Sum(truth.Shape.VarianceColumns[q], truth.Tau[q]));
        return mean + Math.Sqrt(variance) * residual;

        double Sum(MeanColumn[] columns, double[] effects) =>
            columns.Zip(effects, (column, effect) => effect * column.At(time, covariates)).Sum();
    }

    /// <summary>Each row has length 1: a cosine takes its share of what the earlier ones have left.</summary>
    private double[][] CorrelationFactor(SeededRandom random, double[] cosines)
    {
        var factor = new double[truth.Shape.Markers.Count][];
        for (int k = 0, pair = 0; k < factor.Length; k++)
        {
            factor[k] = new double[factor.Length];
            var left = 1.0;
            for (var l = 0; l < k; l++, pair++)
            {
                var cosine = cosines[pair] = double.IsInfinity(truth.A[pair])
                    ? 0
                    : 2 * Beta.Sample(random, truth.A[pair], truth.B[pair]) - 1;
                factor[k][l] = cosine * left;
                left *= Math.Sqrt(1 - cosine * cosine);
            }
            factor[k][k] = left;
        }
        return factor;
    }

    public static double[] CorrelatedNormals(SeededRandom random, double[][] factor)
    {
        var independent = Array.ConvertAll(factor, _ => random.NextNormal());
        return Array.ConvertAll(factor, row => Dot(row, independent));
    }

    private static double Polynomial(double[] coefficients, double time) =>
        MathNet.Numerics.Polynomial.Evaluate(time, coefficients);

    private static double Dot(double[] x, IReadOnlyList<double> y)
    {
        var sum = 0.0;
        for (var i = 0; i < x.Length; i++)
            sum += x[i] * y[i];
        return sum;
    }
}
