using JointThReg.Model.Event;
using JointThReg.Model.Parameters;
using JointThReg.Numerics;
using JointThReg.Specification;
using MathNet.Numerics.Distributions;

namespace JointThReg.Likelihood.Coordinates;

/// <summary>The prior of an <see cref="EventBlock"/> as it bears on each reported coefficient.</summary>
internal sealed class EventPrior(StandardCohort cohort)
{
    private readonly ModelShape _shape = cohort.Shape;
    private readonly Scaling _scaling = cohort.Scaling;
    private readonly PriorSpec _priors = cohort.Priors;

    private bool IsPaper => _priors.Set == PriorSet.Paper;

    /// <summary>Each alpha and eta, with what decides it on the scale on which the prior is a normal with a fixed SD.</summary>
    public IEnumerable<(
        Variable Variable,
        double PriorMean,
        double PriorSd,
        Func<Population, double> Value
    )> Coefficients()
    {
        foreach (var k in _shape.StartColumns)
            yield return IsPaper
                ? (Member(Family.Alpha, k), 0, _priors.AlphaSd, draw => draw.Alpha[k])
                : (
                    Member(Family.Alpha, k),
                    k == 0 ? _priors.LogKappaMean : 0,
                    k == 0 ? _priors.LogKappaSd : _priors.AlphaSd,
                    draw => Alpha(draw, k)
                );
        foreach (var k in _shape.DriftColumns)
            yield return IsPaper
                ? (Member(Family.Eta, k), 0, _priors.EtaSd, draw => draw.Eta[k])
                : (Member(Family.Eta, k), 0, k == 0 ? _priors.Delta0Sd : _priors.DeltaSd, draw =>
                    Delta(draw, k)
                );

        Variable Member(Family family, int column) => _shape.CoefficientOf(family, column)!;
    }

    /// <summary>The unit-free α of a column of W; log κ for column 0.</summary>
    public double Alpha(Population draw, int column) =>
        Centred(draw.Alpha, column) - (column == 0 ? 0.5 * Math.Log(_scaling.EventTime) : 0);

    public double AlphaDensity(int column, double x)
    {
        if (IsPaper)
            return Normal.PDF(0, _priors.AlphaSd, x);
        if (column > 0)
            return Normal.PDF(0, _priors.AlphaSd / ScaleOf(column).Sd, x);
        var variance =
            Math.Pow(_priors.LogKappaSd, 2) + Uncentring(_shape.StartColumns, _ => _priors.AlphaSd);
        return Normal.PDF(0.5 * Math.Log(_scaling.EventTime) + _priors.LogKappaMean, Math.Sqrt(variance), x);
    }

    /// <summary>Given κ an eta is normal, so its density is an average over log κ, here by the trapezoid rule.</summary>
    public double EtaDensity(int column, double x)
    {
        if (IsPaper)
            return Normal.PDF(0, _priors.EtaSd, x);
        const double Step = 0.1;
        var (mean, sd) =
            column > 0
                ? (0, DriftSd(column) / ScaleOf(column).Sd)
                : (-1, Math.Sqrt(Math.Pow(_priors.Delta0Sd, 2) + Uncentring(_shape.DriftColumns, DriftSd)));
        var sum = 0.0;
        for (var i = -50; i <= 50; i++)
        {
            var logKappa = _priors.LogKappaMean + _priors.LogKappaSd * Step * i;
            var scale = Math.Sqrt((1 + Math.Exp(Math.Min(2 * logKappa, 600))) / _scaling.EventTime);
            // A frailty's δ is reported by its size, which makes δ − α skew normal.
            var skew =
                column == _shape.Subject.Frailty?.Column
                    ? 2 * Normal.CDF(0, scale * sd, x * _priors.DeltaSd / _priors.AlphaSd)
                    : 1;
            sum += Step * Normal.PDF(0, 1, Step * i) * Normal.PDF(scale * mean, scale * sd, x) * skew;
        }
        return sum;
    }

    private double Delta(Population draw, int column)
    {
        var scale = Math.Sqrt((1 + Math.Exp(2 * Alpha(draw, 0))) / _scaling.EventTime);
        return Centred(draw.Eta, column) / scale + (column == 0 ? 1 : Alpha(draw, column));
    }

    private double Centred(double[] coefficients, int column) =>
        column > 0
            ? coefficients[column] * ScaleOf(column).Sd
            : coefficients[0] + coefficients.Skip(1).Select((value, k) => value * ScaleOf(k + 1).Mean).Sum();

    /// <summary>The SD of δ − α.</summary>
    private double DriftSd(int column) =>
        double.Hypot(
            _priors.DeltaSd,
            _shape.Terms[column - 1].Parts.HasFlag(EventParts.Start) ? _priors.AlphaSd : 0
        );

    /// <summary>The variance that an intercept gains when it is moved from the covariates' means to 0.</summary>
    private double Uncentring(IReadOnlyList<int> columns, Func<int, double> sd) =>
        columns.Skip(1).Sum(column => Math.Pow(sd(column) * ScaleOf(column).Standardise(0), 2));

    private Scale ScaleOf(int column) =>
        _shape.Terms[column - 1] is { Kind: TermKind.Covariate } term
            ? _scaling.Covariates[term.Index]
            : new(0, 1);
}
