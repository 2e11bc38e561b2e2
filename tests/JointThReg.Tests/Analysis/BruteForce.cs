using JointThReg.Data;
using JointThReg.Model.Event;
using JointThReg.Model.Parameters;
using JointThReg.Numerics;
using JointThReg.Tests.Likelihood;
using MathNet.Numerics.Distributions;
using MathNet.Numerics.LinearAlgebra;

namespace JointThReg.Tests.Analysis;

/// <summary>
/// Simulates subjects from the population as docs/model.md states it, in the user's units and with nothing integrated in closed
/// form. Each is weighted by the density that it gives one real subject's marker values.
/// </summary>
internal static class BruteForce
{
    public static (double Weight, FirstHit Process)[] Simulate(
        Population at,
        Subject subject,
        int count,
        int seed
    )
    {
        var (random, markers) = (new SeededRandom(seed), at.Shape.Markers);
        var factors = Array.ConvertAll(at.Omega, omega =>
            Matrix<double>.Build.DenseOfArray(omega).Cholesky().Factor.ToRowArrays()
        );
        var means = Array.ConvertAll(subject.Visits, visit =>
            markers
                .Select(
                    (marker, q) => at.Beta[q].Zip(LiteralMean.Row(marker, visit), (beta, x) => beta * x).Sum()
                )
                .ToArray()
        );
        return [.. Enumerable.Range(0, count).Select(_ => One())];

        (double, FirstHit) One()
        {
            var effects = Array.ConvertAll(factors, factor =>
            {
                var normals = Array.ConvertAll(factor, _ => random.NextNormal());
                return Array.ConvertAll(factor, row => Dot(row, normals));
            });
            var scores = Array.ConvertAll(factors, _ => random.NextNormal());
            double[] shares = [.. at.A.Select((a, m) => Beta.Sample(random, a, at.B[m]))];
            double[] w =
            [
                1,
                .. at.Shape.Terms.Select(term =>
                    term.Kind switch
                    {
                        TermKind.RandomEffect => effects[term.Source][term.Index],
                        TermKind.Variability => scores[term.Source],
                        TermKind.Correlation => (
                            shares[term.Source] - new Beta(at.A[term.Source], at.B[term.Source]).Mean
                        ) / new Beta(at.A[term.Source], at.B[term.Source]).StdDev,
                        TermKind.Frailty => random.NextNormal(),
                        _ => subject.Covariates[term.Index],
                    }
                ),
            ];

            // Residuals are these rows times independent normals.
            var rows = new double[markers.Count][];
            for (int q = 0, m = 0; q < rows.Length; q++)
            {
                rows[q] = new double[rows.Length];
                rows[q][q] = Math.Exp(0.5 * (at.Gamma[q] + at.Psi[q] * scores[q]));
                for (var l = 0; l < q; l++, m++)
                    (rows[q][l], rows[q][q]) = (
                        rows[q][q] * (2 * shares[m] - 1),
                        rows[q][q] * 2 * Math.Sqrt(shares[m] * (1 - shares[m]))
                    );
            }
            var weight = 1.0;
            for (var j = 0; j < means.Length && weight > 0; j++)
                weight *= Density(subject.Visits[j], means[j], effects, rows);
            return (weight, new(Math.Exp(Dot(w, at.Alpha)), Dot(w, at.Eta)));
        }

        // Marker by marker, each given those before it; a missing or censored one is simulated.
        double Density(Visit visit, double[] mean, double[][] effects, double[][] rows)
        {
            var (density, normals) = (1.0, new double[rows.Length]);
            for (var q = 0; q < rows.Length; q++)
            {
                var centre = mean[q] + Dot(rows[q], normals);
                for (var p = 0; p < effects[q].Length; p++)
                    centre += at.Sigma[q][p] * effects[q][p] * Math.Pow(visit.Time, p);
                var (value, side) = (
                    visit.Markers[q],
                    visit.Markers[q].Kind == MeasurementKind.AboveLimit ? -1 : 1
                );
                normals[q] = value.IsMissing ? random.NextNormal() : (value.Value - centre) / rows[q][q];
                if (value.IsCensored)
                {
                    var chance = Math.Max(Normal.CDF(0, 1, side * normals[q]), 1e-200);
                    (density, normals[q]) = (
                        density * chance,
                        side * Normal.InvCDF(0, 1, chance * random.NextDouble())
                    );
                }
                else if (!value.IsMissing)
                    density *= Normal.PDF(0, 1, normals[q]) / rows[q][q];
            }
            return density;
        }
    }

    /// <summary>The likelihood of the subject's outcome under one process.</summary>
    public static double Outcome(FirstHit process, Subject subject) =>
        subject.Lower is { } lower ? Survival(process, lower) - Survival(process, subject.Time)
        : subject.HadEvent ? Math.Exp(process.LogDensity(subject.Time))
        : Survival(process, subject.Time);

    public static double Survival(FirstHit process, double time) =>
        process.Survival(time) is >= 0 and var chance ? chance : 0;

    /// <summary>The log of a mean, and its standard error.</summary>
    public static (double Log, double Error) LogMean(IEnumerable<double> terms)
    {
        var all = terms.ToList();
        var (mean, sd) = Scale.Of(all);
        return (Math.Log(mean), sd / mean / Math.Sqrt(all.Count));
    }

    private static double Dot(double[] x, double[] y) =>
        System.Numerics.Tensors.TensorPrimitives.Dot<double>(x, y);
}
