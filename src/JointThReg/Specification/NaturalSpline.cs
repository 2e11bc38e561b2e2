using MathNet.Numerics.Interpolation;

namespace JointThReg.Specification;

/// <summary>With 1 and time, these columns span the natural cubic splines that have the given knots.</summary>
internal static class NaturalSpline
{
    /// <summary>A truncated cube, less the two that make it straight beyond the last knot, in units of time.</summary>
    /// <param name="index">The knot at which the column starts: any but the last two.</param>
    public static double Column(ValueList<double> knots, int index, double time)
    {
        var (own, before, last) = (knots[index], knots[^2], knots[^1]);
        return (Cube(own) - (Cube(before) * (last - own) - Cube(last) * (before - own)) / (last - before))
            / Math.Pow(last - knots[0], 2);

        double Cube(double knot) => Math.Pow(Math.Max(time - knot, 0), 3);
    }

    /// <summary>
    /// Other columns with the same span: for each inner knot, the spline that is 1 there and 0 at every other. Their coefficients
    /// say how far the curve lies from the chord between the boundaries, and are far less collinear than the cubes'.
    /// </summary>
    public static IEnumerable<double> Bends(double[] knots, double value)
    {
        var within = Math.Clamp(value, knots[0], knots[^1]);
        return from inner in Enumerable.Range(1, knots.Length - 2)
            let spline = CubicSpline.InterpolateNaturalSorted(
                knots,
                [.. knots.Select((_, j) => j == inner ? 1.0 : 0)]
            )
            select spline.Interpolate(within) + spline.Differentiate(within) * (value - within);
    }
}
