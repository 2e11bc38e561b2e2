using JointThReg.Model.Markers;
using JointThReg.Numerics;

namespace JointThReg.Likelihood.Coordinates;

/// <summary>The Gauss–Jacobi rule of <see cref="CorrelationTerm.Nodes"/>, on a tape.</summary>
internal static class CosineRule
{
    /// <summary>One Newton step from an exact root gives the root its derivatives.</summary>
    /// <param name="rule">Gets each node's cosine and weight.</param>
    public static void Set(Real a, Real b, Span<Real> rule)
    {
        var (order, scale) = (rule.Length / 2, CorrelationTerm.Of(a.Value, b.Value));
        if (!double.IsFinite(scale.Mean + 1 / scale.Sd))
        {
            rule.Fill(double.NaN);
            return;
        }
        foreach (var (j, node) in CorrelationTerm.Nodes(a.Value, b.Value, order).Index())
        {
            Real root = scale.Mean + scale.Sd * node.Term;
            var (value, slope, _) = Polynomial(a, b, root, order);
            rule[2 * j] = root - value / slope;
            rule[2 * j + 1] = 1 / Polynomial(a, b, rule[2 * j], order).Squares;
        }
    }

    /// <summary>The orthonormal polynomial of a degree, its slope, and the sum of the squares of those before it.</summary>
    private static (Real Value, double Slope, Real Squares) Polynomial(Real a, Real b, Real x, int degree)
    {
        Real before = 0,
            value = 1,
            squares = 0,
            link = 0;
        var (slopeBefore, slope) = (0.0, 0.0);
        for (var n = 0; n < degree; n++)
        {
            var s = 2 * n + a + b;
            var gap = x - (n == 0 ? (a - b) / s : (a - b) * (a + b - 2) / (s * (s - 2)));
            var next =
                2
                / s
                * (
                    n == 0 ? a * b / (s + 1) : (n + 1) * (n + a) * (n + b) * (n + a + b - 1) / (s * s - 1)
                ).Sqrt();
            squares += value.Square();
            (slopeBefore, slope) = (
                slope,
                (value.Value + gap.Value * slope - link.Value * slopeBefore) / next.Value
            );
            (before, value, link) = (value, (gap * value - link * before) / next, next);
        }
        return (value, slope, squares);
    }
}
