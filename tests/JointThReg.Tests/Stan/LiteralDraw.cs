using JointThReg.Data;
using JointThReg.Draws;
using JointThReg.Likelihood;
using JointThReg.Model.Event;
using JointThReg.Model.Parameters;
using JointThReg.Specification;
using JointThReg.Tests.Likelihood;
using MathNet.Numerics;
using MathNet.Numerics.Distributions;
using MathNet.Numerics.LinearAlgebra;

namespace JointThReg.Tests.Stan;

/// <summary>
/// The log density that a draw of the literal program should have, up to a constant. It reads the population from the
/// results in the user's units, so it tests those as well.
/// </summary>
internal sealed class LiteralDraw
{
    private readonly JointModel _model;
    private readonly Dictionary<string, double> _draw;
    private readonly Population _at;
    private readonly Matrix<double>[] _roots;
    private int _censored;

    private LiteralDraw(JointModel model, StanCsvReader reader)
    {
        (_model, _draw) = (model, reader.Columns.Zip(reader.Row.ToArray()).ToDictionary());
        _at = new(model.Shape, [.. model.Shape.Variables.Select(v => _draw[StanCsv.Column(v.Name)])]);
        _roots = [.. _at.Omega.Select(omega => Matrix<double>.Build.DenseOfArray(omega).Cholesky().Factor)];
    }

    public static double LogDensity(JointModel model, StanCsvReader reader)
    {
        var draw = new LiteralDraw(model, reader);
        return LiteralPrior.Of(model.Cohort, draw._at).LogDensity
            + draw.PopulationJacobian()
            + model.Cohort.Subjects.Select(draw.OfSubject).Sum();
    }

    private double PopulationJacobian()
    {
        var total = _at.Sigma.Concat([_at.Psi, _at.A, _at.B]).SelectMany(own => own).Sum(x => Math.Log(x));
        foreach (var root in _roots)
            for (var k = 1; k < root.RowCount; k++)
            for (var l = 0; l < k; l++)
            {
                var partial = root[k, l] / root.Row(k, l, k + 1 - l).L2Norm();
                total += 0.5 * (root.RowCount - l) * Math.Log(1 - partial * partial);
            }
        total += _draw.TryGetValue("delta_frailty.1", out var frailty) ? Math.Log(frailty) : 0;
        // The paper's priors are on eta, and the program samples delta.
        if (_model.Cohort.Spec.Priors.Set == PriorSet.Paper)
            total +=
                0.5 * _model.Shape.DriftColumns.Count * Math.Log(1 + Math.Exp(2 * _draw["alpha_free.1"]));
        return total;
    }

    private double OfSubject(Subject subject, int i)
    {
        var (shape, size) = (_model.Shape, _model.Size);
        var scores = Read(size.Random.Sum(), j => $"effect_score.{i + 1}.{j}");
        var frailty = Read(shape.Subject.Frailty is null ? 0 : 1, _ => $"frailty.{i + 1}.1");
        var variability = Read(size.Markers, q => $"variability.{i + 1}.{q}");
        var halves = Read(size.Pairs, m => $"half_cosine.{m}.{i + 1}");
        Beta[] shapes = [.. _at.A.Zip(_at.B, (a, b) => new Beta(a, b))];
        Vector<double>[] effects =
        [
            .. _roots.Select(
                (root, q) =>
                    root * Vector<double>.Build.Dense(scores[size.FirstEffect[q]..][..size.Random[q]])
            ),
        ];
        double[] w =
        [
            1,
            .. shape.Terms.Select(term =>
                term.Kind switch
                {
                    TermKind.RandomEffect => effects[term.Source][term.Index],
                    TermKind.Variability => variability[term.Source],
                    TermKind.Correlation => (halves[term.Source] - shapes[term.Source].Mean)
                        / shapes[term.Source].StdDev,
                    TermKind.Frailty => frailty[0],
                    _ => subject.Covariates[term.Index],
                }
            ),
        ];
        return -0.5 * scores.Concat(variability).Concat(frailty).Sum(x => x * x)
            + halves.Select((x, m) => shapes[m].DensityLn(x) + Math.Log(x * (1 - x))).Sum()
            + subject.Visits.Sum(visit => OfVisit(visit, effects, Covariance(variability, halves)))
            + OfOutcome(subject, new(Math.Exp(Dot(w, _at.Alpha)), Dot(w, _at.Eta)))
            - (subject.Entry > 0 ? LiteralSubject.LogEntry(subject, _at) : 0);
    }

    private Matrix<double> Covariance(double[] variability, double[] halves)
    {
        var root = Matrix<double>.Build.DenseDiagonal(variability.Length, variability.Length, q =>
            Math.Exp(0.5 * (_at.Gamma[q] + _at.Psi[q] * variability[q]))
        );
        foreach (var (m, (k, l)) in _model.Shape.Pairs.Index())
        {
            var (sin, cos) = Math.SinCos(Math.Acos(2 * halves[m] - 1));
            (root[k, l], root[k, k]) = (root[k, k] * cos, root[k, k] * sin);
        }
        return root.TransposeAndMultiply(root);
    }

    private double OfVisit(Visit visit, Vector<double>[] effects, Matrix<double> covariance)
    {
        int[] measured = [.. Enumerable.Range(0, effects.Length).Where(q => !visit.Markers[q].IsMissing)];
        var (gap, jacobian) = (Vector<double>.Build.Dense(measured.Length), 0.0);
        foreach (var (j, q) in measured.Index())
        {
            var row = LiteralMean.Row(_model.Shape.Markers[q], visit);
            gap[j] =
                visit.Markers[q].Value
                - Dot(row, _at.Beta[q])
                - Dot(row, effects[q].Zip(_at.Sigma[q], (b, sd) => b * sd));
            if (!visit.Markers[q].IsCensored)
                continue;
            var past = _draw[$"past_limit.{++_censored}"];
            var sign = visit.Markers[q].Kind == MeasurementKind.BelowLimit ? -1 : 1;
            gap[j] += sign * past * _model.Standard.Scaling.Markers[q].Sd;
            jacobian += Math.Log(past);
        }
        var own = Matrix<double>
            .Build.Dense(gap.Count, gap.Count, (j, k) => covariance[measured[j], measured[k]])
            .Cholesky();
        return jacobian - 0.5 * (own.DeterminantLn + gap * own.Solve(gap));
    }

    private static double OfOutcome(Subject subject, FirstHit hit) =>
        subject.Lower is { } lower
            ? Math.Log(Integrate.GaussLegendre(t => Math.Exp(hit.LogDensity(t)), lower, subject.Time, 1024))
        : subject.HadEvent ? hit.LogDensity(subject.Time)
        : hit.LogSurvival(subject.Time);

    private double[] Read(int count, Func<int, string> column) =>
        [.. Enumerable.Range(1, count).Select(j => _draw[column(j)])];

    private static double Dot(IEnumerable<double> x, IEnumerable<double> y) =>
        x.Zip(y, (a, b) => a * b).Sum();
}
