using JointThReg.Data;
using JointThReg.Draws;
using JointThReg.Likelihood;
using JointThReg.Model.Event;
using JointThReg.Model.Parameters;
using JointThReg.Specification;
using JointThReg.Stan;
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

    /// <summary>The Cholesky factor of each correlation matrix that the program samples.</summary>
    private readonly Matrix<double>[] _roots;
    private int _censored;

    private LiteralDraw(JointModel model, StanCsvReader reader)
    {
        (_model, _draw) = (model, reader.Columns.Zip(reader.Row.ToArray()).ToDictionary());
        _at = new(model.Shape, [.. model.Shape.Variables.Select(v => _draw[StanRun.ColumnOf(model, v)])]);
        double[][,] correlations = model.Shape.IsJoint ? [_at.TermCorrelation()] : _at.Omega;
        _roots = [.. correlations.Select(own => Matrix<double>.Build.DenseOfArray(own).Cholesky().Factor)];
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
        if (_model.Shape.IsSerial)
            total += _at.SerialShare.Sum(share => Math.Log(share * (1 - share)));
        total += _draw.TryGetValue("delta_frailty.1", out var frailty) ? Math.Log(frailty) : 0;
        total += _draw
            .Where(cell => cell.Key.StartsWith("site_sd.", StringComparison.Ordinal))
            .Sum(cell => (1 + _model.Shape.Sites.Count) * Math.Log(cell.Value));
        // The paper's priors are on eta, and the program samples delta.
        if (_model.Cohort.Spec.Priors.Set == PriorSet.Paper)
            total +=
                0.5 * _model.Shape.DriftColumns.Count * Math.Log(1 + Math.Exp(2 * _draw["alpha_free.1"]));
        return total;
    }

    private double OfSubject(Subject subject, int i)
    {
        var (shape, size) = (_model.Shape, _model.Size);
        var scores = Read(shape.Subject.MarkerTerms, j => $"term_score.{i + 1}.{j}");
        var terms = Terms(scores);
        var frailty = Read(shape.Subject.Frailty is null ? 0 : 1, _ => $"frailty.{i + 1}.1");
        var variability = shape.Subject.Markers.Select(own => terms[own.VariabilityColumn - 1]).ToArray();
        var halves = Read(size.Pairs, m => $"half_cosine.{m}.{i + 1}");
        Beta[] shapes = [.. _at.A.Zip(_at.B, (a, b) => new Beta(a, b))];
        double[][] effects =
        [
            .. size.Random.Select((count, q) => terms[(size.FirstEffect[q] + q)..][..count]),
        ];
        var w = LiteralEvent.W(_model.Cohort.Spec, shape, subject, term => term.Kind switch
            {
                TermKind.RandomEffect => effects[term.Source][term.Index],
                TermKind.Variability => variability[term.Source],
                TermKind.Correlation => (halves[term.Source] - shapes[term.Source].Mean)
                    / shapes[term.Source].StdDev,
                _ => frailty[0],
            });
        var (plain, at) = StanProgram.IsRich(_model)
            ? LiteralEvent.Plain(_model.Cohort, _at, subject)
            : (subject, _at);
        return -0.5 * scores.Concat(frailty).Sum(x => x * x)
            + halves.Select((x, m) => shapes[m].DensityLn(x) + Math.Log(x * (1 - x))).Sum()
            + OfVisits(subject.Visits, subject.Site, effects, variability, halves)
            + OfOutcome(subject, w)
            - (subject.Entry > 0 ? LiteralSubject.LogEntry(plain, at) : 0);
    }

    /// <summary>The markers' terms of W.</summary>
    private double[] Terms(double[] scores) =>
        scores.Length == 0
            ? []
            :
            [
                .. Matrix<double>.Build.DenseOfArray(_at.TermCorrelation()).Cholesky().Factor
                    * Vector<double>.Build.Dense(scores),
            ];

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

    /// <summary>One normal density over all of a subject's values.</summary>
    private double OfVisits(
        Visit[] visits,
        int site,
        double[][] effects,
        double[] variability,
        double[] halves
    )
    {
        (int Visit, int Marker)[] cells =
        [
            .. from j in Enumerable.Range(0, visits.Length)
            from q in Enumerable.Range(0, effects.Length)
            where !visits[j].Markers[q].IsMissing
            select (j, q),
        ];
        if (cells.Length == 0)
            return 0;
        var (gap, jacobian) = (Vector<double>.Build.Dense(cells.Length), 0.0);
        foreach (var (c, (j, q)) in cells.Index())
        {
            var (row, value) = (LiteralMean.Row(_model.Shape.Markers[q], visits[j]), visits[j].Markers[q]);
            gap[c] =
                value.Value
                - _at.SiteMean[q][site]
                - Dot(row, _at.Beta[q])
                - Dot(row, effects[q].Zip(_at.Sigma[q], (b, sd) => b * sd));
            if (!value.IsCensored)
                continue;
            var past = _draw[$"past_limit.{++_censored}"];
            var sign = value.Kind == MeasurementKind.BelowLimit ? -1 : 1;
            gap[c] += sign * past * _model.Standard.Scaling.Markers[q].Sd;
            jacobian += Math.Log(past);
        }

        var colouring = Matrix<double>.Build.Dense(cells.Length, cells.Length);
        foreach (var marker in cells.Index().GroupBy(cell => cell.Item.Marker))
        {
            var own = marker.ToArray();
            var block = LiteralMean.Colouring(
                _at,
                marker.Key,
                [.. own.Select(cell => visits[cell.Item.Visit])]
            );
            foreach (var (j, k, entry) in block.EnumerateIndexed())
                colouring[own[j].Index, own[k].Index] = entry;
        }
        var atVisit = Covariance(variability, halves);
        var independent = Matrix<double>.Build.Dense(cells.Length, cells.Length, (j, k) =>
            cells[j].Visit == cells[k].Visit ? atVisit[cells[j].Marker, cells[k].Marker] : 0
        );
        var whole = (colouring * independent).TransposeAndMultiply(colouring).Cholesky();
        return jacobian - 0.5 * (whole.DeterminantLn + gap * whole.Solve(gap));
    }

    /// <summary>With competing causes the stated model has a fixed rule for an interval.</summary>
    private double OfOutcome(Subject subject, double[] w) =>
        _model.Shape.HasCauses
            ? Math.Log(
                TimeNode
                    .Of(subject)
                    .Sum(node =>
                        node.Weight
                        * Math.Exp(LiteralEvent.At(_model.Cohort.Spec, _at, subject, w, node.Time))
                    )
            )
            : LiteralEvent.LogOutcome(_model.Cohort.Spec, _at, subject, w, 1024);

    private double[] Read(int count, Func<int, string> column) =>
        [.. Enumerable.Range(1, count).Select(j => _draw[column(j)])];

    private static double Dot(IEnumerable<double> x, IEnumerable<double> y) =>
        x.Zip(y, (a, b) => a * b).Sum();
}
