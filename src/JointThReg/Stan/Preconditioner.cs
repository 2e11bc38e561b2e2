using JointThReg.Likelihood;
using JointThReg.Likelihood.Start;
using JointThReg.Model.Parameters;
using JointThReg.Numerics;
using MathNet.Numerics.LinearAlgebra;

namespace JointThReg.Stan;

/// <summary>
/// The collapsed program samples raw numbers, with population = location + factor × raw. Stan has no metric that is
/// dense for a few coordinates and diagonal for the rest; with this its diagonal one does the same work.
/// </summary>
/// <param name="Factor">Lower triangular. Its diagonal may be negative.</param>
internal sealed record Preconditioner(double[] Location, Matrix<double> Factor)
{
    private const int RoughDraws = 16;

    /// <summary>For use without a pilot: Stan's default inits, −2 to 2, then cover the range of our own starts.</summary>
    public static Preconditioner Rough(JointModel model)
    {
        // The middle of a few starts is also never exactly at alpha = 0, where log y0 has no SD and init=0 would fail.
        var (random, count) = (new SeededRandom(1, 0), model.Layout.Population);
        var starts = Enumerable
            .Range(0, RoughDraws)
            .Select(_ => StartingPoint.Draw(model, random)[..count])
            .ToArray();
        var ranges = Enumerable
            .Range(0, count)
            .Select(i => (Low: starts.Min(start => start[i]), High: starts.Max(start => start[i])))
            .ToArray();
        var factor = Matrix<double>.Build.DenseDiagonal(count, count, i =>
            0.25 * (ranges[i].High - ranges[i].Low)
        );
        // The data tell a / b far better than a + b, so each log b moves with its log a.
        var (a, b) = (model.Shape.Parameters.Of(Family.A), model.Shape.Parameters.Of(Family.B));
        for (var m = 0; m < a.Count; m++)
            (factor[b[m], a[m]], factor[b[m], b[m]]) = (factor[a[m], a[m]], 0.25 * factor[a[m], a[m]]);
        return new([.. ranges.Select(range => 0.5 * (range.Low + range.High))], factor);
    }

    /// <summary>The values of the program's parameters block, flattened.</summary>
    public double[] ToStan(ReadOnlySpan<double> position)
    {
        var values = position.ToArray();
        for (var i = 0; i < Location.Length; i++)
        {
            var rest = position[i] - Location[i];
            for (var j = 0; j < i; j++)
                rest -= Factor.At(i, j) * values[j];
            values[i] = rest / Factor.At(i, i);
        }
        return values;
    }

    /// <summary>Fills the position from the first of Stan's values. The two may be the same memory.</summary>
    public void ToPosition(ReadOnlySpan<double> stanValues, Span<double> position)
    {
        stanValues[..position.Length].CopyTo(position);
        for (var i = Location.Length - 1; i >= 0; i--)
        {
            var sum = Location[i];
            for (var j = 0; j <= i; j++)
                sum += Factor.At(i, j) * position[j];
            position[i] = sum;
        }
    }
}
