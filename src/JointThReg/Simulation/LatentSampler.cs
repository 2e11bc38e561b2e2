using JointThReg.Model.Event;
using JointThReg.Model.Parameters;
using JointThReg.Numerics;
using MathNet.Numerics.Distributions;
using MathNet.Numerics.LinearAlgebra;

namespace JointThReg.Simulation;

/// <summary>Draws from the model line by line as it is stated, sharing no code with the likelihood.</summary>
internal sealed class LatentSampler(Population truth)
{
    private readonly double[][][] _omegaFactors =
    [
        .. truth.Omega.Select(omega =>
            Matrix<double>.Build.DenseOfArray(omega).Cholesky().Factor.ToRowArrays()
        ),
    ];

    /// <summary>A subject, and the Cholesky factor of its correlation matrix D.</summary>
    /// <param name="covariates">Z.</param>
    public (SubjectTruth Subject, double[][] Factor) Subject(
        SeededRandom random,
        string id,
        double[] covariates
    )
    {
        var markers = truth.Shape.Markers.Count;
        var (effects, variances) = (new double[markers][], new double[markers]);
        List<double> predictors = [1];
        for (var q = 0; q < markers; q++)
        {
            var (standard, variability) = (CorrelatedNormals(random, _omegaFactors[q]), random.NextNormal());
            effects[q] = [.. standard.Zip(truth.Sigma[q], (z, sigma) => z * sigma)];
            variances[q] = Math.Exp(truth.Gamma[q] + truth.Psi[q] * variability);
            predictors.AddRange([.. standard, variability]);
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
        predictors.AddRange([.. covariates, .. frailty]);
        double[] correlations =
        [
            .. truth.Shape.Pairs.Select(pair => Dot(factor[pair.Row], factor[pair.Column])),
        ];
        var (start, drift) = (Math.Exp(Dot(truth.Alpha, predictors)), Dot(truth.Eta, predictors));
        var eventTime = HittingTime.Draw(random, start, drift);
        return (
            new(id, effects, variances, correlations, start, drift, eventTime) { Frailty = frailty },
            factor
        );
    }

    /// <summary>Every marker at one visit, on the model's scale.</summary>
    public double[] Markers(
        SeededRandom random,
        SubjectTruth subject,
        double[][] factor,
        double time,
        double[] covariates
    )
    {
        var values = CorrelatedNormals(random, factor);
        for (var q = 0; q < values.Length; q++)
        {
            var powers = truth.Shape.Markers[q].Degree + 1;
            var mean = Polynomial(truth.Beta[q][..powers], time) + Polynomial(subject.Effects[q], time);
            mean += truth
                .Shape.MarkerColumns[q]
                .Zip(truth.Beta[q][powers..], (column, beta) => beta * column.At(time, covariates))
                .Sum();
            values[q] = mean + Math.Sqrt(subject.Variances[q]) * values[q];
        }
        return values;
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
                var cosine = cosines[pair] = 2 * Beta.Sample(random, truth.A[pair], truth.B[pair]) - 1;
                factor[k][l] = cosine * left;
                left *= Math.Sqrt(1 - cosine * cosine);
            }
            factor[k][k] = left;
        }
        return factor;
    }

    private static double[] CorrelatedNormals(SeededRandom random, double[][] factor)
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
