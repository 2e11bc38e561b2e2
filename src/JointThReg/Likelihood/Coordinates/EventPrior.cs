using JointThReg.Likelihood.Steps;
using JointThReg.Model.Event;
using JointThReg.Model.Parameters;
using JointThReg.Numerics;
using JointThReg.Specification;
using MathNet.Numerics.Distributions;

namespace JointThReg.Likelihood.Coordinates;

/// <summary>The prior of an <see cref="EventBlock"/> as it bears on each reported coefficient.</summary>
internal sealed class EventPrior(StandardCohort cohort, CauseShape cause)
{
    private readonly ModelShape _shape = cohort.Shape;
    private readonly Scaling _scaling = cohort.Scaling;
    private readonly PriorSpec _priors = cohort.Priors;

    private (double Scale, double Weight)[]? _driftScales;

    /// <summary>The prior SD of half of <see cref="PaceBlock.LogUnit"/>.</summary>
    private double HalfLogUnitSd =>
        0.5 * _priors.PaceSd * Math.Sqrt(PaceBlock.Offsets(cohort).Sum(offset => offset * offset));

    private bool IsPaper => _priors.Set == PriorSet.Paper;

    /// <summary>Each alpha and eta, with what decides it on the scale on which the prior is a normal with a fixed SD.</summary>
    public IEnumerable<(
        Variable Variable,
        double PriorMean,
        double PriorSd,
        Func<Population, double> Value
    )> Coefficients()
    {
        foreach (var k in cause.StartColumns)
            yield return IsPaper
                ? (Member(Family.Alpha, k), 0, _priors.AlphaSd, draw => Own(draw).Alpha[k])
                : (
                    Member(Family.Alpha, k),
                    k == 0 ? _priors.LogKappaMean : 0,
                    k == 0 ? _priors.LogKappaSd : _priors.AlphaSd,
                    draw => Alpha(draw, k)
                );
        foreach (var k in cause.DriftColumns)
            yield return IsPaper
                ? (Member(Family.Eta, k), 0, _priors.EtaSd, draw => Own(draw).Eta[k])
                : (Member(Family.Eta, k), 0, k == 0 ? _priors.Delta0Sd : _priors.DeltaSd, draw =>
                    Delta(draw, k)
                );

        Variable Member(Family family, int column) => _shape.CoefficientOf(family, column, cause)!;
    }

    /// <summary>The unit-free α of a column of W; log κ for column 0.</summary>
    public double Alpha(Population draw, int column) =>
        Centred(Own(draw).Alpha, column) - (column == 0 ? 0.5 * Math.Log(TimeUnit(draw)) : 0);

    public double AlphaDensity(int column, double x)
    {
        if (IsPaper)
            return Normal.PDF(0, _priors.AlphaSd, x);
        if (column > 0)
            return Normal.PDF(0, _priors.AlphaSd / ScaleOf(column).Sd, x);
        var variance =
            Math.Pow(_priors.LogKappaSd, 2)
            + HalfLogUnitSd * HalfLogUnitSd
            + Uncentring(cause.StartColumns, _ => _priors.AlphaSd);
        return Normal.PDF(0.5 * Math.Log(_scaling.EventTime) + _priors.LogKappaMean, Math.Sqrt(variance), x);
    }

    /// <summary>Given the drift's scale an eta is normal, so its density is an average over <see cref="DriftScales"/>.</summary>
    public double EtaDensity(int column, double x)
    {
        if (IsPaper)
            return Normal.PDF(0, _priors.EtaSd, x);

        var (mean, sd) =
            column > 0
                ? (0, DriftSd(column) / ScaleOf(column).Sd)
                : (-1, Math.Sqrt(Math.Pow(_priors.Delta0Sd, 2) + Uncentring(cause.DriftColumns, DriftSd)));
        var sum = 0.0;
        foreach (var (scale, weight) in DriftScales())
        {
            // A frailty's δ is reported by its size, which makes δ − α skew normal.
            var skew =
                column == _shape.Subject.Frailty?.Column && cause.Index == 0
                    ? 2 * Normal.CDF(0, scale * sd, x * _priors.DeltaSd / _priors.AlphaSd)
                    : 1;
            sum += weight * Normal.PDF(scale * mean, scale * sd, x) * skew;
        }
        return sum;
    }

    /// <summary>The prior of s in the user's units, as the trapezoid rule in log κ and in the paces' unit of time.</summary>
    public (double Scale, double Weight)[] DriftScales() =>
        _driftScales ??= [
            .. from kappa in EntryStep.Nodes(50, 0.1)
            from unit in EntryStep.Nodes(HalfLogUnitSd > 0 ? 10 : 0, 0.5)
            let logKappa = _priors.LogKappaMean + _priors.LogKappaSd * kappa.Score
            select (
                Math.Sqrt((1 + Math.Exp(Math.Min(2 * logKappa, 600))) / _scaling.EventTime)
                    * Math.Exp(HalfLogUnitSd * unit.Score),
                kappa.Weight * unit.Weight
            ),
        ];

    private Process Own(Population draw) => draw.Causes[cause.Index];

    private double TimeUnit(Population draw) =>
        _scaling.EventTime * Own(draw).RateAt([.. _scaling.Paces.Select(scale => scale.Mean)]);

    private double Delta(Population draw, int column)
    {
        var scale = Math.Sqrt((1 + Math.Exp(2 * Alpha(draw, 0))) / TimeUnit(draw));
        return Centred(Own(draw).Eta, column) / scale + (column == 0 ? 1 : Alpha(draw, column));
    }

    private double Centred(double[] coefficients, int column) =>
        column > 0
            ? coefficients[column] * ScaleOf(column).Sd
            : coefficients[0] + coefficients.Skip(1).Select((value, k) => value * ScaleOf(k + 1).Mean).Sum();

    /// <summary>The SD of δ − α.</summary>
    private double DriftSd(int column) =>
        double.Hypot(_priors.DeltaSd, cause.Has(column, EventParts.Start) ? _priors.AlphaSd : 0);

    /// <summary>The variance that an intercept gains when it is moved from the covariates' means to 0.</summary>
    private double Uncentring(IReadOnlyList<int> columns, Func<int, double> sd) =>
        columns.Skip(1).Sum(column => Math.Pow(sd(column) * ScaleOf(column).Standardise(0), 2));

    private Scale ScaleOf(int column) =>
        _shape.Terms[column - 1] is { Kind: TermKind.Covariate or TermKind.Interaction } term
            ? _scaling.Covariates[term.Index]
            : new(0, 1);
}
