using JointThReg.Data;
using JointThReg.Model.Event;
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

        var meanTime = cohort.Subjects.Average(subject =>
            (subject.Time + (subject.Lower ?? subject.Time)) / 2
        );
        foreach (var q in Enumerable.Range(0, cohort.Sites.Count > 0 ? at.Beta.Length : 0))
            AddSites(
                at.SiteSdMean[q],
                at.SiteMean[q],
                visits
                    .Select(v => v.Markers[q])
                    .Where(m => !m.IsMissing)
                    .Select(m => m.Value)
                    .StandardDeviation()
            );
        foreach (var cause in at.Causes)
        {
            var unit = meanTime;
            foreach (var (k, pace) in cause.Pace.Index())
            {
                var spans = cohort
                    .Subjects.SelectMany(one =>
                        one.Path.Select(
                            (stretch, j) =>
                                (
                                    X: stretch.Values[k],
                                    Length: (j + 1 < one.Path.Length ? one.Path[j + 1].From : one.Time)
                                        - stretch.From
                                )
                        )
                    )
                    .ToList();
                var mean = spans.Sum(span => span.Length * span.X) / spans.Sum(span => span.Length);
                Add(
                    pace
                        * Math.Sqrt(
                            spans.Sum(span => span.Length * Math.Pow(span.X - mean, 2))
                                / spans.Sum(span => span.Length)
                        ),
                    new Normal(0, 1)
                );
                unit *= Math.Exp(pace * (mean - cohort.Spec.TimeVarying[k].Centres[0]));
            }
            var (alpha, eta) = (
                Standardise(cohort, at.Shape, cause.Alpha),
                Standardise(cohort, at.Shape, cause.Eta)
            );
            var logKappa = alpha[0] - 0.5 * Math.Log(unit);
            var scale = Math.Sqrt((1 + Math.Exp(2 * logKappa)) / unit);
            if (cohort.Sites.Count > 0)
            {
                AddSites(cause.SiteSds[0], cause.SiteStart, 1);
                AddSites(cause.SiteSds[1], cause.SiteDrift, scale);
            }
            foreach (var k in cause.Shape.StartColumns)
                Add(
                    paper ? cause.Alpha[k]
                        : k == 0 ? logKappa
                        : alpha[k],
                    paper ? new Normal(0, 100) : new Normal(k == 0 ? 1 : 0, 1)
                );
            foreach (var k in cause.Shape.DriftColumns)
                Add(
                    paper ? cause.Eta[k] : eta[k] / scale + (k == 0 ? 1 : alpha[k]),
                    new Normal(
                        0,
                        paper ? 100
                            : k == 0 ? 2
                            : 1
                    )
                );
        }
        return (values, total);

        void AddSites(double sd, double[] shifts, double unit)
        {
            Add(sd / unit, new Normal(0, 0.5));
            foreach (var shift in shifts[..^1])
                Add(shift / unit, new Normal(0, sd / unit));
        }

        void Add(double value, IContinuousDistribution prior)
        {
            values.Add(value);
            total += prior.DensityLn(value);
        }
    }

    private static double[] Standardise(Cohort cohort, ModelShape shape, double[] coefficients)
    {
        double[] result = [.. coefficients];
        foreach (
            var (k, term) in shape
                .Terms.Index()
                .Where(term => term.Item.Kind is TermKind.Covariate or TermKind.Interaction)
        )
        {
            var (mean, sd) = cohort
                .Subjects.Select(subject => LiteralEvent.W(cohort.Spec, shape, subject, _ => 1)[k + 1])
                .MeanStandardDeviation();
            result[0] += term.Name.Contains('.') ? 0 : mean * coefficients[k + 1];
            result[k + 1] *= sd;
        }
        return result;
    }
}
