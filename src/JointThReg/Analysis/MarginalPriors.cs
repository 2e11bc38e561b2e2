using JointThReg.Data;
using JointThReg.Likelihood;
using JointThReg.Model.Event;
using JointThReg.Model.Parameters;
using JointThReg.Numerics;
using JointThReg.Specification;
using MathNet.Numerics.Distributions;

namespace JointThReg.Analysis;

/// <summary>Each population parameter's own prior density, in the units in which it is reported.</summary>
internal sealed class MarginalPriors(Cohort cohort, ModelShape shape)
{
    private readonly PriorSpec _priors = cohort.Spec.Priors;
    private readonly Scaling _scaling = new(cohort);
    private readonly Dimensions _size = new(shape);
    private readonly bool _paper = cohort.Spec.Priors.Set == PriorSet.Paper;

    public double Density(Variable variable, double x)
    {
        var (first, second) = (variable.Indices[0] - 1, variable.Indices[^1] - 1);
        return variable.Family switch
        {
            "beta" => Normal.PDF(
                _paper || second > 0 ? 0 : _scaling.Markers[first].Mean,
                _priors.BetaSd * Unit(),
                x
            ),
            "sigma" => HalfCauchy(_priors.SigmaScale * Unit(), x),
            "Omega" => Lkj(_priors.OmegaShape - 1 + shape.Markers[first].Random / 2.0, x),
            "gamma" => Normal.PDF(_paper ? 0 : 2 * Math.Log(_scaling.Markers[first].Sd), _priors.GammaSd, x),
            "Psi" => HalfCauchy(_priors.PsiScale, x),
            "a" or "b" => Exponential.PDF(_priors.CorrelationRate, x),
            "alpha" => _paper ? Normal.PDF(0, _priors.AlphaSd, x) : Alpha(shape.StartColumns[first], x),
            _ => _paper ? Normal.PDF(0, _priors.EtaSd, x) : Eta(shape.DriftColumns[first], x),
        };

        double Unit() =>
            _paper ? 1 : _scaling.BetaUnit(first, _size.Columns[first][second], _size.Polynomials);
    }

    private static double HalfCauchy(double scale, double x) => x < 0 ? 0 : 2 * Cauchy.PDF(0, scale, x);

    /// <summary>Under LKJ, each correlation is a symmetric Beta on (−1, 1).</summary>
    private static double Lkj(double shape, double x) => Beta.PDF(shape, shape, (x + 1) / 2) / 2;

    private double Alpha(int column, double x)
    {
        if (column > 0)
            return Normal.PDF(0, _priors.AlphaSd / ScaleOf(column).Sd, x);
        var variance = Math.Pow(_priors.LogKappaSd, 2) + Uncentring(shape.StartColumns, _ => _priors.AlphaSd);
        return Normal.PDF(0.5 * Math.Log(_scaling.EventTime) + _priors.LogKappaMean, Math.Sqrt(variance), x);
    }

    /// <summary>Given κ an eta is normal, so its density is an average over log κ, here by the trapezoid rule.</summary>
    private double Eta(int column, double x)
    {
        const double Step = 0.1;
        var (mean, sd) =
            column > 0
                ? (0, DriftSd(column) / ScaleOf(column).Sd)
                : (-1, Math.Sqrt(Math.Pow(_priors.Delta0Sd, 2) + Uncentring(shape.DriftColumns, DriftSd)));
        var sum = 0.0;
        for (var i = -50; i <= 50; i++)
        {
            var logKappa = _priors.LogKappaMean + _priors.LogKappaSd * Step * i;
            var scale = Math.Sqrt((1 + Math.Exp(Math.Min(2 * logKappa, 600))) / _scaling.EventTime);
            sum += Step * Normal.PDF(0, 1, Step * i) * Normal.PDF(scale * mean, scale * sd, x);
        }
        return sum;
    }

    /// <summary>The SD of δ − α.</summary>
    private double DriftSd(int column) =>
        double.Hypot(
            _priors.DeltaSd,
            shape.Terms[column - 1].Parts.HasFlag(EventParts.Start) ? _priors.AlphaSd : 0
        );

    /// <summary>The variance that an intercept gains when it is moved from the covariates' means to 0.</summary>
    private double Uncentring(IReadOnlyList<int> columns, Func<int, double> sd) =>
        columns.Skip(1).Sum(column => Math.Pow(sd(column) * ScaleOf(column).Standardise(0), 2));

    private Scale ScaleOf(int column) =>
        shape.Terms[column - 1] is { Kind: TermKind.Covariate } term
            ? _scaling.Covariates[term.Index]
            : new(0, 1);
}
