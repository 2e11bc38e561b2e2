using JointThReg.Data;
using JointThReg.Model.Parameters;
using JointThReg.Specification;
using MathNet.Numerics.Distributions;
using MathNet.Numerics.LinearAlgebra;
using MathNet.Numerics.Statistics;

namespace JointThReg.Tests.Likelihood;

/// <summary>The priors as docs/model.md states them, with scaling of its own.</summary>
internal static class LiteralPrior
{
    /// <summary>The parameters that the priors are stated on, and their log density.</summary>
    public static (List<double> Values, double LogDensity) Of(Cohort cohort, Population at)
    {
        var paper = cohort.Spec.Priors.Set == PriorSet.Paper;
        var (values, total) = (new List<double>(), 0.0);
        var visits = cohort.Subjects.SelectMany(subject => subject.Visits).ToArray();
        var tau = paper ? 1 : visits.Select(visit => visit.Time).RootMeanSquare();
        for (var q = 0; q < at.Beta.Length; q++)
        {
            var all = visits
                .Select(v => v.Markers[q])
                .Where(m => !m.IsMissing)
                .Select(m => m.Value)
                .ToArray();
            var (mean, sd) = paper ? (0, 1) : all.MeanStandardDeviation();
            foreach (var (k, beta) in at.Beta[q].Index())
                Add(
                    (beta - (k == 0 ? mean : 0))
                        * (
                            paper || k <= cohort.Spec.Markers[q].Degree
                                ? Math.Pow(tau, k)
                                : visits
                                    .Select(v => LiteralMean.Row(cohort.Spec.Markers[q], v)[k])
                                    .StandardDeviation()
                        )
                        / sd,
                    new Normal(0, 100)
                );
            foreach (var (p, sigma) in at.Sigma[q].Index())
            {
                Add(sigma * Math.Pow(tau, p) / sd, new Cauchy(0, 2.5));
                values.AddRange(Enumerable.Range(0, p).Select(r => at.Omega[q][p, r]));
            }
            var gamma = at.Gamma[q] - 2 * Math.Log(sd);
            foreach (var (k, coefficient) in at.Tau[q].Index())
            {
                var column = visits
                    .Select(v => LiteralMean.VarianceRow(cohort.Spec.Markers[q], v)[k])
                    .MeanStandardDeviation();
                Add(coefficient * column.StandardDeviation, new Normal(0, 1));
                gamma += paper ? 0 : coefficient * column.Mean;
            }
            if (cohort.Spec.Dependence.Serial)
            {
                var gaps = cohort.Subjects.SelectMany(one =>
                    one.Visits.Skip(1).Select((visit, j) => visit.Time - one.Visits[j].Time)
                );
                Add(at.SerialShare[q], new ContinuousUniform());
                Add(
                    Math.Log(at.SerialRange[q]),
                    new Normal(Math.Log(gaps.Where(gap => gap > 0).Median()), 1)
                );
            }
            Add(gamma, new Normal(0, 10));
            Add(at.Psi[q], new Cauchy(0, 2.5));
        }
        var terms = at.Sigma.Sum(sigma => sigma.Length + 1);
        if (!paper && terms > 0)
            total += Math.Log(
                Matrix<double>
                    .Build.Dense(terms, terms, (j, k) => LiteralMean.Correlation(at, j, k))
                    .Determinant()
            );
        values.AddRange(at.Rho.Cast<double>().Where(entry => entry != 0));
        foreach (var shape in at.A.Concat(at.B))
            Add(shape, new Exponential(0.1));

        if (paper)
        {
            foreach (
                var value in at
                    .Shape.StartColumns.Select(k => at.Alpha[k])
                    .Concat(at.Shape.DriftColumns.Select(k => at.Eta[k]))
            )
                Add(value, new Normal(0, 100));
            return (values, total);
        }

        var meanTime = cohort.Subjects.Average(subject =>
            (subject.Time + (subject.Lower ?? subject.Time)) / 2
        );
        var (alpha, eta) = (Standardise(cohort, at.Alpha), Standardise(cohort, at.Eta));
        var logKappa = alpha[0] - 0.5 * Math.Log(meanTime);
        var scale = Math.Sqrt((1 + Math.Exp(2 * logKappa)) / meanTime);
        Add(logKappa, new Normal(1, 1));
        Add(eta[0] / scale + 1, new Normal(0, 2));
        foreach (var k in at.Shape.StartColumns.Skip(1))
            Add(alpha[k], new Normal(0, 1));
        foreach (var k in at.Shape.DriftColumns.Skip(1))
            Add(eta[k] / scale + alpha[k], new Normal(0, 1));
        return (values, total);

        void Add(double value, IContinuousDistribution prior)
        {
            values.Add(value);
            total += prior.DensityLn(value);
        }
    }

    private static double[] Standardise(Cohort cohort, double[] coefficients)
    {
        double[] result = [.. coefficients];
        var count = cohort.Subjects[0].Covariates.Length;
        var after = cohort.Spec.Predictors.Frailty ? 1 : 0;
        for (var c = 0; c < count; c++)
        {
            var (mean, sd) = cohort.Subjects.Select(subject => subject.Covariates[c]).MeanStandardDeviation();
            result[0] += mean * coefficients[^(after + count - c)];
            result[^(after + count - c)] *= sd;
        }
        return result;
    }
}
