using JointThReg.Numerics;
using MathNet.Numerics.LinearAlgebra;

namespace JointThReg.Analysis.Evaluation;

/// <summary>
/// Proportional hazards by partial likelihood (Cox 1972). Ties are taken as by Efron (1977), in the baseline hazard too, as
/// R's <c>coxph</c> and <c>survfit</c> do by default.
/// </summary>
internal sealed class CoxModel
{
    private const int MaxSteps = 25;

    /// <summary>Of the largest eigenvalue of the information: a direction with less is one that the data do not determine.</summary>
    private const double Singular = 1e-10;

    private readonly Scale[] _scales;

    /// <summary>From the latest time to the earliest, so that each risk set adds to the one before.</summary>
    private readonly ILookup<double, (bool HadEvent, Vector<double> Row)> _byTime;

    /// <summary>Of the standardised columns.</summary>
    private readonly Vector<double> _beta;
    private readonly List<(double Time, double Hazard)> _baseline;

    /// <param name="subjects">At least one. A column that is constant, or that others determine, changes no prediction.</param>
    public CoxModel(IReadOnlyList<(double Time, bool HadEvent, double[] Row)> subjects)
    {
        _scales = [.. subjects[0].Row.Select((_, j) => Scale.Of(subjects.Select(one => one.Row[j])))];
        _byTime = subjects
            .OrderByDescending(one => one.Time)
            .ToLookup(one => one.Time, one => (one.HadEvent, Standardise(one.Row)));
        _beta = Vector<double>.Build.Dense(_scales.Length);
        var at = Evaluate(_beta);
        Converged = _scales.Length == 0;
        for (var steps = 0; steps < MaxSteps && !Converged; steps++)
        {
            var step = NewtonStep(at);
            Converged = step.InfinityNorm() < 1e-8;
            var next = Evaluate(_beta + step);
            for (
                var halvings = 0;
                !(next.LogLikelihood > at.LogLikelihood - 1e-9) && halvings < 60;
                halvings++
            )
                next = Evaluate(_beta + (step /= 2));
            (_beta, at) = (_beta + step, next);
        }
        _baseline = at.Hazards;

        // Where the likelihood rises for ever, the steps end only because the information has rounded to nothing.
        Converged &= _beta.All(beta => Math.Abs(beta) < 10);
    }

    /// <summary>False where a coefficient is infinite, as when nobody of one level has the event.</summary>
    public bool Converged { get; }

    /// <summary>The log hazard ratio of one unit of each column.</summary>
    public double[] Coefficients =>
        [.. _scales.Select((scale, j) => Varies(scale) ? _beta[j] / scale.Sd : 0)];

    public double Survival(double[] row, double time) =>
        Math.Exp(
            -Math.Exp(
                _beta * Standardise(row)
                    + Math.Log(_baseline.Where(jump => jump.Time <= time).Sum(jump => jump.Hazard))
            )
        );

    /// <summary>Each cause's cumulative incidence at the end of the models' follow-up, from its cause-specific hazards (Aalen and Johansen 1978).</summary>
    /// <param name="causes">Null for one with no event.</param>
    public static double[] Incidence(CoxModel?[] causes, double[] row)
    {
        var jumps =
            from cause in causes.Index()
            where cause.Item is not null
            let ratio = cause.Item._beta * cause.Item.Standardise(row)
            from jump in cause.Item._baseline
            group (cause.Index, Hazard: Math.Exp(ratio + Math.Log(jump.Hazard))) by jump.Time;
        var (incidence, alive) = (new double[causes.Length], 1.0);
        foreach (var tied in jumps.OrderBy(tied => tied.Key))
        {
            var total = tied.Sum(jump => jump.Hazard);
            var fall = -alive * NearZero.Expm1(-total);
            foreach (var (cause, hazard) in tied.Where(jump => jump.Hazard > 0))
                incidence[cause] += fall * hazard / total;
            alive -= fall;
        }
        return incidence;
    }

    private static bool Varies(Scale scale) => scale.Sd > 1e-12 * Math.Abs(scale.Mean);

    private static Vector<double> NewtonStep(PartialLikelihood at)
    {
        var spectrum = at.Information.Evd(Symmetricity.Symmetric);
        var values = spectrum.EigenValues.Real();
        var least = Math.Max(Singular * values.Maximum(), 1e-12);
        return spectrum.EigenVectors
            * (at.Score * spectrum.EigenVectors).MapIndexed(
                (j, along) => values[j] > least ? along / values[j] : 0
            );
    }

    private Vector<double> Standardise(double[] row) =>
        Vector<double>.Build.Dense(row.Length, j => Varies(_scales[j]) ? _scales[j].Standardise(row[j]) : 0);

    private PartialLikelihood Evaluate(Vector<double> beta)
    {
        var (size, log, hazards) = (beta.Count, 0.0, new List<(double, double)>());
        var (score, information) = (Vector<double>.Build.Dense(size), Matrix<double>.Build.Dense(size, size));
        var atRisk = new WeightedRows(size);
        foreach (var tied in _byTime)
        {
            var (events, count) = (new WeightedRows(size), 0);
            foreach (var (hadEvent, row) in tied)
            {
                var predictor = beta * row;
                atRisk.Add(row, Math.Exp(predictor));
                if (!hadEvent)
                    continue;
                events.Add(row, Math.Exp(predictor));
                (log, score, count) = (log + predictor, score + row, count + 1);
            }

            // Each of the tied events finds a growing share of the others gone from the risk set.
            for (var k = 0; k < count; k++)
            {
                var gone = (double)k / count;
                var total = atRisk.Weight - gone * events.Weight;
                var mean = (atRisk.Sum - gone * events.Sum) / total;
                log -= Math.Log(total);
                score -= mean;
                information += (atRisk.Products - gone * events.Products) / total - mean.OuterProduct(mean);
                hazards.Add((tied.Key, 1 / total));
            }
        }
        return new(double.IsFinite(log) ? log : double.NaN, score, information, hazards);
    }

    private sealed record PartialLikelihood(
        double LogLikelihood,
        Vector<double> Score,
        Matrix<double> Information,
        List<(double Time, double Hazard)> Hazards
    );

    private sealed class WeightedRows(int size)
    {
        public double Weight { get; private set; }

        public Vector<double> Sum { get; } = Vector<double>.Build.Dense(size);

        public Matrix<double> Products { get; } = Matrix<double>.Build.Dense(size, size);

        public void Add(Vector<double> row, double weight)
        {
            Weight += weight;
            for (var j = 0; j < size; j++)
            {
                Sum[j] += weight * row[j];
                for (var k = 0; k < size; k++)
                    Products[j, k] += weight * (row[j] * row[k]);
            }
        }
    }
}
