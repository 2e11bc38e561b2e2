using JointThReg.Data;
using JointThReg.Specification;

namespace JointThReg.Model.Markers;

/// <summary>A column of a marker's mean that follows its powers of time, or of its log variance. Equal ones share their sums.</summary>
/// <param name="Label">In words: <c>spline 2</c>, <c>drug = ddI</c>, <c>drug = ddI × time</c>.</param>
/// <param name="Index">The knot at which a spline's column starts, or the column of a visit's covariates; −1 for time alone.</param>
/// <param name="Knots">From the origin; empty unless this is a spline's column.</param>
internal sealed record MeanColumn(string Label, int Index, bool WithTime, ValueList<double> Knots)
{
    public bool IsSpline => Knots.Count > 0;

    /// <summary>The spline's columns, then the covariates', then their products with time.</summary>
    public static IEnumerable<MeanColumn> Of(
        MarkerSpec marker,
        IReadOnlyList<Covariate> covariates,
        double origin
    )
    {
        ValueList<double> knots = new(marker.Knots.Select(knot => knot - origin));
        return
        [
            .. Enumerable
                .Range(0, Math.Max(0, knots.Count - 2))
                .Select(j => new MeanColumn($"spline {j + 1}", j, false, knots)),
            .. marker.Covariates.SelectMany(spec => Columns(spec, covariates, withTime: false)),
            .. marker.Interactions.SelectMany(spec => Columns(spec, covariates, withTime: true)),
        ];
    }

    /// <param name="time">The name of the visits' time.</param>
    public static IEnumerable<MeanColumn> OfVariance(
        MarkerSpec marker,
        IReadOnlyList<Covariate> covariates,
        string time
    ) =>
        marker.VarianceCovariates.SelectMany(spec =>
            spec.Column == time ? [new("time", -1, true, new())] : Columns(spec, covariates, withTime: false)
        );

    /// <param name="time">From the origin.</param>
    /// <param name="covariates">A visit's.</param>
    public double At(double time, ReadOnlySpan<double> covariates) =>
        IsSpline
            ? NaturalSpline.Column(Knots, Index, time)
            : (Index < 0 ? 1 : covariates[Index]) * (WithTime ? time : 1);

    private static IEnumerable<MeanColumn> Columns(
        CovariateSpec spec,
        IReadOnlyList<Covariate> covariates,
        bool withTime
    )
    {
        var covariate = covariates.First(other => other.Name == spec.Column);
        var first = covariate.ColumnsAmong(covariates).Start.Value;
        for (var j = 0; j < covariate.ColumnCount; j++)
            yield return new(covariate.LabelOf(j) + (withTime ? " × time" : ""), first + j, withTime, new());
    }
}
