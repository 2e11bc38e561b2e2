using JointThReg.Numerics;
using MathNet.Numerics.LinearAlgebra;

namespace JointThReg.Fitting.TwoStage;

/// <summary>
/// Maximum likelihood by BFGS, started from the scores' outer products. Quadrature leaves a likelihood and its score
/// slightly at odds, which stops Math.NET's line search short of the peak; here the score has the last word.
/// </summary>
internal static class ScoreAscent
{
    private const int MaxSteps = 500;

    /// <summary>The squared distance left to the peak, in standard errors.</summary>
    private const double Tolerance = 1e-10;

    /// <summary>A fall in the log likelihood that may be quadrature error, and is far below any that matters.</summary>
    private const double Slack = 1e-3;

    /// <param name="terms">Each subject's log likelihood and score.</param>
    /// <returns>Null if it finds no peak.</returns>
    public static double[]? Maximise(
        double[] start,
        Func<double[], IEnumerable<(double Log, double[] Score)>> terms
    )
    {
        var identity = Matrix<double>.Build.DenseIdentity(start.Length);
        var at = Evaluate(Vector<double>.Build.Dense(start));
        var inverse = at.Information.Inverse();
        for (var steps = 0; steps < MaxSteps; steps++)
        {
            var step = inverse * at.Score;
            var distance = step * at.Score;
            if (distance < Tolerance)
                return at.Place.AsArray();

            // The parameters are standardised, so a longer step leaves the region where the model can be computed.
            step /= Math.Max(1, step.AbsoluteMaximum());
            var next = Evaluate(at.Place + step);
            for (var halvings = 0; !(next.Log > at.Log - Slack); halvings++)
            {
                if (halvings == 30)
                    return null;
                next = Evaluate(at.Place + (step /= 2));
            }

            var change = at.Score - next.Score;
            if (distance > 10 && steps < 20)
                inverse = next.Information.Inverse();
            else if (change * step is > 0 and var curvature)
            {
                var turn = identity - step.OuterProduct(change) / curvature;
                inverse = (turn * inverse).TransposeAndMultiply(turn) + step.OuterProduct(step) / curvature;
            }
            at = next;
        }
        return null;

        (Vector<double> Place, double Log, Vector<double> Score, Matrix<double> Information) Evaluate(
            Vector<double> place
        )
        {
            var (log, score, information) = (0.0, Vector<double>.Build.Dense(start.Length), identity.Clone());
            foreach (var term in terms(place.AsArray()))
            {
                log += term.Log;
                score.Add(Vector<double>.Build.Dense(term.Score), score);
                SmallMatrix.AddOuter(information.AsColumnMajorArray(), term.Score, 1);
            }
            return (place, log, score, information);
        }
    }
}
