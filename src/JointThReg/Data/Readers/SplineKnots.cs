using System.Globalization;
using JointThReg.Data.Columns;
using JointThReg.Data.Tables;
using JointThReg.Specification;
using MathNet.Numerics.Statistics;

namespace JointThReg.Data.Readers;

/// <summary>Places a spline's knots as R's <c>ns</c> does: at the range and equally spaced quantiles of a marker's visit times, or of a covariate.</summary>
internal static class SplineKnots
{
    public static ModelSpec Place(ModelColumns columns, Visit[][] visits, Findings findings)
    {
        var spec = columns.Spec with { Markers = [.. columns.Spec.Markers.Select(Placed)] };
        findings.ThrowIfAny();
        return spec;

        MarkerSpec Placed(MarkerSpec marker, int q)
        {
            if (marker.Spline is not { } freedom)
                return marker;
            var measured = visits.SelectMany(own => own).Where(visit => !visit.Markers[q].IsMissing);
            double[] times = [.. measured.Select(visit => visit.Time).Order()];
            // The marker's own checks report that it has no values.
            if (times.Length == 0)
                return marker;
            ValueList<double> knots = new(
                Quantiles(times, freedom).Select(time => Tidy(columns.Spec.Data.Origin + time))
            );
            if (knots.Distinct().Count() < knots.Count)
                findings.Add(
                    columns.Markers[q].Values,
                    $"So many of the marker's visits share a time that the knots of spline = {freedom} are not distinct: {string.Join(", ", knots.Select(knot => $"{knot:G6}"))}.",
                    "Lower spline, or choose the knots yourself with knots."
                );
            return marker with { Spline = null, Knots = knots };
        }
    }

    /// <param name="values">In the file's units, as are the knots.</param>
    public static ValueList<double> OfCovariate(
        TextColumn column,
        double[] values,
        MarkerTransform transform,
        int freedom,
        Findings findings
    )
    {
        double[] scaled = [.. values.Select(value => transform.Apply(value)).Order()];
        ValueList<double> knots = new(Quantiles(scaled, freedom).Select(knot => Tidy(transform.Undo(knot))));
        if (knots.Distinct().Count() < knots.Count)
            findings.Add(
                column,
                $"So many subjects share a value that the knots of spline = {freedom} are not distinct: {string.Join(", ", knots.Select(knot => $"{knot:G6}"))}.",
                "Lower spline, choose the knots yourself with knots, or make it a category."
            );
        return knots;
    }

    private static IEnumerable<double> Quantiles(double[] sorted, int freedom) =>
        Enumerable
            .Range(0, freedom + 1)
            .Select(j =>
                SortedArrayStatistics.QuantileCustom(sorted, (double)j / freedom, QuantileDefinition.R7)
            );

    /// <summary>Without the rounding error of the origin and the quantile, which would show in model.toml and hide a tie.</summary>
    private static double Tidy(double knot) =>
        double.Parse(knot.ToString("G12", CultureInfo.InvariantCulture), CultureInfo.InvariantCulture);
}
