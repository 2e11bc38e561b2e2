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
        var terms = at
            .Shape.Terms.TakeWhile(term => term.Kind is TermKind.RandomEffect or TermKind.Variability)
            .ToList();
        var factor =
            terms.Count == 0
                ? []
                : Matrix<double>
                    .Build.Dense(terms.Count, terms.Count, (j, k) => LiteralMean.Correlation(at, j, k))
                    .Cholesky()
                    .Factor.ToRowArrays();
        var (effectsAt, scoresAt) = (
            markers.Select((_, q) => PlacesOf(TermKind.RandomEffect, q)).ToArray(),
            markers.Select((_, q) => PlacesOf(TermKind.Variability, q)[0]).ToArray()
        );
        int[] order = [.. effectsAt.SelectMany(places => places), .. scoresAt];
        var colourings = markers
            .Select(
                (_, q) =>
                    subject.Visits.Where(visit => !visit.Markers[q].IsMissing).ToArray() is [_, ..] own
                        ? LiteralMean.Colouring(at, q, own).ToRowArrays()
                        : []
            )
            .ToArray();
        var means = Array.ConvertAll(subject.Visits, visit =>
            markers
                .Select(
                    (marker, q) => at.Beta[q].Zip(LiteralMean.Row(marker, visit), (beta, x) => beta * x).Sum()
                )
                .ToArray()
        );
        return [.. Enumerable.Range(0, count).Select(_ => One())];

        int[] PlacesOf(TermKind kind, int q) =>
            [.. Enumerable.Range(0, terms.Count).Where(k => (terms[k].Kind, terms[k].Source) == (kind, q))];

        (double, FirstHit) One()
        {
            var normals = new double[terms.Count];
            foreach (var k in order)
                normals[k] = random.NextNormal();
            var effects = Array.ConvertAll(effectsAt, places =>
                Array.ConvertAll(places, k => Dot(factor[k], normals))
            );
            var scores = Array.ConvertAll(scoresAt, k => Dot(factor[k], normals));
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

            // A visit's innovations are these rows times independent normals.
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
            var (weight, past) = (1.0, Array.ConvertAll(rows, _ => new List<double>()));
            for (var j = 0; j < means.Length && weight > 0; j++)
                weight *= Density(subject.Visits[j], means[j], effects, rows, past);
            return (weight, new(Math.Exp(Dot(w, at.Alpha)), Dot(w, at.Eta)));
        }

        // Marker by marker, each given those before it; a missing or censored one is simulated. The past has each marker's innovations.
        double Density(Visit visit, double[] mean, double[][] effects, double[][] rows, List<double>[] past)
        {
            var (density, normals) = (1.0, new double[rows.Length]);
            for (var q = 0; q < rows.Length; q++)
            {
                if (visit.Markers[q].IsMissing)
                {
                    normals[q] = random.NextNormal();
                    continue;
                }
                var colouring = colourings[q][past[q].Count];
                var own = colouring[past[q].Count];
                var (centre, sd) = (mean[q] + own * Dot(rows[q], normals), own * rows[q][q]);
                for (var k = 0; k < past[q].Count; k++)
                    centre += colouring[k] * past[q][k];
                for (var p = 0; p < effects[q].Length; p++)
                    centre += at.Sigma[q][p] * effects[q][p] * Math.Pow(visit.Time, p);
                var (value, side) = (
                    visit.Markers[q],
                    visit.Markers[q].Kind == MeasurementKind.AboveLimit ? -1 : 1
                );
                normals[q] = (value.Value - centre) / sd;
                if (value.IsCensored)
                {
                    var chance = Math.Max(Normal.CDF(0, 1, side * normals[q]), 1e-200);
                    (density, normals[q]) = (
                        density * chance,
                        side * Normal.InvCDF(0, 1, chance * random.NextDouble())
                    );
                }
                else
                    density *= Normal.PDF(0, 1, normals[q]) / sd;
                past[q].Add(Dot(rows[q], normals));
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
