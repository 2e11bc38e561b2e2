using JointThReg.Data;
using JointThReg.Model.Event;
using JointThReg.Model.Parameters;
using MathNet.Numerics.Distributions;
using MathNet.Numerics.LinearAlgebra;

namespace JointThReg.Tests.Likelihood;

/// <summary>
/// One subject as docs/model.md states it, in the user's units: one dense normal over its marker values, log y0, the
/// drift and the random effects, with the drift integrated numerically against the fixed-drift likelihood.
/// </summary>
internal sealed class LiteralSubject
{
    private readonly Subject _subject;
    private readonly double _start;

    /// <summary>Of the marker values, log y0, the drift and the random effects, in that order.</summary>
    private readonly Vector<double> _mean;
    private readonly Matrix<double> _covariance;
    private readonly Vector<double> _known;
    private readonly double _latentPrior;
    private readonly double _logEntry;
    private readonly int _values;

    /// <param name="own">The subject's recovered values; only its variances, correlations and y0 are read.</param>
    /// <param name="censored">Its completed censored values, by visit and marker.</param>
    public LiteralSubject(Subject subject, Population at, double[] own, Queue<double> censored)
    {
        (_subject, _start) = (subject, own[^3]);
        var terms = at.Shape.Terms;
        int[] effects = [.. Enumerable.Range(0, terms.Count).Where(k => IsEffect(terms[k]))];
        double[] variance =
        [
            .. Enumerable
                .Range(0, terms.Count)
                .Where(k => terms[k].Kind == TermKind.Variability)
                .Select(k => own[k]),
        ];
        var correlation = Matrix<double>.Build.DenseIdentity(variance.Length);
        foreach (var (m, (k, l)) in at.Shape.Pairs.Index())
            correlation[k, l] = correlation[l, k] = own[
                at.Sigma.Sum(sigma => sigma.Length) + variance.Length + m
            ];
        _latentPrior = LatentPrior(at, variance, correlation);

        var cells = subject
            .Visits.SelectMany((visit, j) => visit.Markers.Select((m, q) => (j, q, t: visit.Time, m)))
            .Where(c => !c.m.IsMissing)
            .ToArray();
        Latents.AddRange(cells.Where(c => c.m.IsCensored).Select(_ => censored.Dequeue()).ToArray());
        var completed = new Queue<double>(Latents.TakeLast(cells.Count(c => c.m.IsCensored)));
        var hasStart = at.Shape.StartColumns.Skip(1).Any(k => IsEffect(terms[k - 1]));
        _known = Vector<double>.Build.Dense([
            .. cells.Select(c => c.m.IsCensored ? completed.Dequeue() : c.m.Value),
            .. hasStart ? [Math.Log(_start)] : Array.Empty<double>(),
        ]);
        if (hasStart)
            Latents.Add(Math.Log(_start));

        double[] w =
        [
            1,
            .. terms.Select(term =>
                term.Kind switch
                {
                    TermKind.Variability => (Math.Log(variance[term.Source]) - at.Gamma[term.Source])
                        / at.Psi[term.Source],
                    TermKind.Correlation => (
                        (Latents[variance.Length + term.Source] + 1) / 2
                        - new Beta(at.A[term.Source], at.B[term.Source]).Mean
                    ) / new Beta(at.A[term.Source], at.B[term.Source]).StdDev,
                    TermKind.Covariate => subject.Covariates[term.Index],
                    _ => 0,
                }
            ),
        ];
        _mean = Vector<double>.Build.Dense([
            .. cells.Select(c =>
                at.Beta[c.q]
                    .Zip(LiteralMean.Row(at.Shape.Markers[c.q], subject.Visits[c.j]), (beta, x) => beta * x)
                    .Sum()
            ),
            w.Zip(at.Alpha, (x, y) => x * y).Sum(),
            w.Zip(at.Eta, (x, y) => x * y).Sum(),
            .. new double[effects.Length],
        ]);

        _values = cells.Length;
        _logEntry = subject.Entry > 0 ? LogEntry(subject, at) : 0;
        if (!hasStart)
            Assert.Equal(_mean[_values], Math.Log(_start), 1e-9);

        // Everything is linear in the standardised random effects, which are normal given the variabilities.
        var n = cells.Length;
        var loadings = Matrix<double>.Build.Dense(_mean.Count, effects.Length, (i, e) =>
        {
            var term = terms[effects[e]];
            var (marker, sigma) =
                term.Kind == TermKind.Frailty ? (-1, 1) : (term.Source, at.Sigma[term.Source][term.Index]);
            return i < n ? (cells[i].q == marker ? sigma * Math.Pow(cells[i].t, term.Index) : 0)
                : i < n + 2 ? (i == n ? at.Alpha : at.Eta)[effects[e] + 1]
                : (i - n - 2 == e ? sigma : 0);
        });
        var omega = Correlations(at, effects, effects);
        if (variance.Length > 0)
        {
            var scores = Variabilities(at);
            var gain = Correlations(at, effects, scores) * Correlations(at, scores, scores).Inverse();
            omega -= gain * Correlations(at, scores, effects);
            _mean += loadings * gain * Vector<double>.Build.Dense([.. scores.Select(k => w[k + 1])]);
        }
        _covariance =
            effects.Length == 0
                ? Matrix<double>.Build.Dense(_mean.Count, _mean.Count)
                : loadings * omega * loadings.Transpose();
        if (n == 0)
            return;
        var independent = Matrix<double>.Build.Dense(n, n, (i, j) =>
            cells[i].j == cells[j].j
                ? correlation[cells[i].q, cells[j].q] * Math.Sqrt(variance[cells[i].q] * variance[cells[j].q])
                : 0
        );
        var colouring = Matrix<double>.Build.Dense(n, n);
        foreach (
            var marker in cells
                .Index()
                .GroupBy(cell => cell.Item.q, (q, group) => (q, Cells: group.ToArray()))
        )
        foreach (
            var (i, j, entry) in LiteralMean
                .Colouring(at, marker.q, [.. marker.Cells.Select(cell => subject.Visits[cell.Item.j])])
                .EnumerateIndexed()
        )
            colouring[marker.Cells[i].Index, marker.Cells[j].Index] = entry;
        _covariance.SetSubMatrix(
            0,
            0,
            _covariance.SubMatrix(0, n, 0, n) + colouring * independent * colouring.Transpose()
        );
    }

    /// <summary>What the density is over: log variances, cosines, censored values and log y0.</summary>
    public List<double> Latents { get; } = [];

    public double LogDensity()
    {
        if (_mean.Count == 2)
            return LogOutcome(_mean[1]) - _logEntry;
        var n = _known.Count;
        if (n == 0)
            return _latentPrior + Math.Log(DriftGrid().Sum(node => node.Weight)) - _logEntry;
        var (cholesky, gap) = (_covariance.SubMatrix(0, n, 0, n).Cholesky(), _known - _mean.SubVector(0, n));
        var normal = -0.5 * (cholesky.DeterminantLn + gap * cholesky.Solve(gap));
        return _latentPrior - _logEntry + normal + Math.Log(DriftGrid().Sum(node => node.Weight));
    }

    /// <summary>With the random effects, in the user's units, in the place of log y0, and with no outcome.</summary>
    public double LogDensityWith(double[] effects)
    {
        int[] kept = [.. Enumerable.Range(0, _values), .. Enumerable.Range(_values + 2, effects.Length)];
        if (kept is [])
            return 0;
        var cholesky = Matrix<double>
            .Build.Dense(kept.Length, kept.Length, (i, j) => _covariance[kept[i], kept[j]])
            .Cholesky();
        var gap = Vector<double>.Build.Dense(kept.Length, i =>
            (i < _values ? _known[i] : effects[i - _values]) - _mean[kept[i]]
        );
        return _latentPrior - 0.5 * (cholesky.DeterminantLn + gap * cholesky.Solve(gap));
    }

    /// <summary>The <see cref="Latents"/> without log y0.</summary>
    public IEnumerable<double> MarkerLatents => Latents.SkipLast(_known.Count - _values);

    /// <summary>The posterior mean and SD of the drift and then of each random effect.</summary>
    public (double Mean, double Sd)[] Posterior()
    {
        var (mean, covariance) = Unknowns();
        var grid = DriftGrid();
        var total = grid.Sum(node => node.Weight);
        var drift = grid.Sum(node => node.Weight * node.Drift) / total;
        var spread = grid.Sum(node => node.Weight * Math.Pow(node.Drift - drift, 2)) / total;
        return
        [
            .. mean.Select(
                (centre, i) =>
                {
                    var slope = covariance[0, 0] > 0 ? covariance[i, 0] / covariance[0, 0] : 0;
                    return (
                        centre + slope * (drift - mean[0]),
                        Math.Sqrt(covariance[i, i] + slope * slope * (spread - covariance[0, 0]))
                    );
                }
            ),
        ];
    }

    /// <summary>The chance that a censored subject is still event-free at a later time.</summary>
    public double SurvivalAt(double time)
    {
        var grid = DriftGrid();
        return grid.Sum(node =>
                node.Weight
                * (
                    node.Weight == 0
                        ? 0
                        : Math.Exp(
                            (
                                _subject.Lower is null
                                    ? new FirstHit(_start, node.Drift).LogSurvival(time)
                                    : LogBetween(node.Drift, time)
                            ) - LogOutcome(node.Drift)
                        )
                )
            ) / grid.Sum(node => node.Weight);
    }

    public static bool IsEffect(EventTerm term) => term.Kind is TermKind.RandomEffect or TermKind.Frailty;

    private static int[] Variabilities(Population at) =>
        [
            .. at
                .Shape.Terms.Index()
                .Where(term => term.Item.Kind == TermKind.Variability)
                .Select(term => term.Index),
        ];

    private static Matrix<double> Correlations(Population at, int[] rows, int[] columns) =>
        Matrix<double>.Build.Dense(rows.Length, columns.Length, (j, k) =>
            LiteralMean.Correlation(at, rows[j], columns[k])
        );

    private double LatentPrior(Population at, double[] variance, Matrix<double> correlation)
    {
        Latents.AddRange(variance.Select(v => Math.Log(v)));
        if (variance.Length == 0)
            return 0;
        var spread = Correlations(at, Variabilities(at), Variabilities(at))
            .MapIndexed((q, l, entry) => entry * at.Psi[q] * at.Psi[l])
            .Cholesky();
        var gap = Vector<double>.Build.Dense(variance.Length, q => Latents[q] - at.Gamma[q]);
        var total = -0.5 * (spread.DeterminantLn + gap * spread.Solve(gap));
        foreach (var (m, (k, l)) in at.Shape.Pairs.Index())
        {
            var row = correlation.Cholesky().Factor.Row(k);
            Latents.Add(row[l] / row.SubVector(l, row.Count - l).L2Norm());
            total += Beta.PDFLn(at.A[m], at.B[m], (Latents[^1] + 1) / 2);
        }
        return total;
    }

    private (Vector<double> Mean, Matrix<double> Covariance) Unknowns()
    {
        var (n, first, rest) = (_known.Count, _values + 1, _mean.Count - _values - 1);
        if (n == 0)
            return (_mean.SubVector(first, rest), _covariance.SubMatrix(first, rest, first, rest));
        var cross = _covariance.SubMatrix(0, n, first, rest);
        var gain = _covariance.SubMatrix(0, n, 0, n).Cholesky().Solve(cross).Transpose();
        return (
            _mean.SubVector(first, rest) + gain * (_known - _mean.SubVector(0, n)),
            _covariance.SubMatrix(first, rest, first, rest) - gain * cross
        );
    }

    /// <summary>log P(T > entry), by a grid over the two normals that the markers' terms give log y0 and the drift.</summary>
    public static double LogEntry(Subject subject, Population at)
    {
        const double Step = 0.3;
        var terms = at.Shape.Terms;
        var (u, k) = (Math.Sqrt(Covariance(at.Alpha, at.Alpha)), Covariance(at.Alpha, at.Eta));
        k = u > 0 ? k / u : 0;
        var rest = Math.Sqrt(Math.Max(0, Covariance(at.Eta, at.Eta) - k * k));
        var (logStart, drift, total) = (Mean(at.Alpha), Mean(at.Eta), 0.0);
        for (var e = -6.9; e < 7; e += Step)
        for (var f = -6.9; f < 7; f += Step)
            total +=
                Normal.PDF(0, 1, e)
                * Normal.PDF(0, 1, f)
                * Step
                * Step
                * new FirstHit(Math.Exp(logStart + u * e), drift + k * e + rest * f).Survival(subject.Entry);
        return Math.Log(total);

        double Mean(double[] x) =>
            x[0]
            + subject
                .Covariates.Zip(x.Skip(1).Where((_, k) => terms[k].Kind == TermKind.Covariate), (z, c) =>
                    z * c
                )
                .Sum();

        double Covariance(double[] x, double[] y) =>
            (
                from i in terms.Index()
                from j in terms.Index()
                select x[i.Index + 1] * y[j.Index + 1] * LiteralMean.Correlation(at, i.Index, j.Index)
            ).Sum();
    }

    private (double Drift, double Weight)[] DriftGrid()
    {
        const double Step = 0.1;
        var (mean, covariance) = Unknowns();
        var sd = Math.Sqrt(Math.Max(covariance[0, 0], 0));
        return
        [
            .. from node in Enumerable.Range(-200, 401)
            let drift = mean[0] + sd * node * Step
            select (drift, Step * Math.Exp(Normal.PDFLn(0, 1, node * Step) + LogOutcome(drift))),
        ];
    }

    /// <summary>The density's integral from a time to the interval's end.</summary>
    private double LogBetween(double drift, double lower) =>
        Math.Log(
            MathNet.Numerics.Integrate.GaussLegendre(
                t => Math.Exp(new FirstHit(_start, drift).LogDensity(t)),
                lower,
                _subject.Time,
                64
            )
        );

    private double LogOutcome(double drift) =>
        _subject.Lower is { } lower ? LogBetween(drift, lower)
        : _subject.HadEvent ? new FirstHit(_start, drift).LogDensity(_subject.Time)
        : new FirstHit(_start, drift).LogSurvival(_subject.Time);
}
