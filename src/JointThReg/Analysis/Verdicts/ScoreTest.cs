using JointThReg.Analysis.Checks;
using MathNet.Numerics.Distributions;
using MathNet.Numerics.LinearAlgebra;

namespace JointThReg.Analysis.Verdicts;

/// <summary>
/// Generalised score tests (Boos 1992). The variance is that of the subjects' own scores, so a test keeps its level
/// where the variances or the tails are not the model's.
/// </summary>
internal static class ScoreTest
{
    /// <summary>With fewer subjects who bear on a test, its statistic is not near enough to normal.</summary>
    public const int LeastSubjects = 10;

    /// <summary>Of an eigenvalue of a matrix with a unit diagonal.</summary>
    private const double Negligible = 1e-9;

    /// <summary>The sum of independent scores over its SD if each has mean 0; NaN if there are too few.</summary>
    public static double Z(IEnumerable<double> scores)
    {
        double[] some = [.. scores.Where(score => score != 0)];
        return some.Length < LeastSubjects
            ? double.NaN
            : some.Sum() / Math.Sqrt(some.Sum(score => score * score));
    }

    public static double UpperTail(double z) => Normal.CDF(0, 1, -z);

    /// <summary>The p-value of the subjects' scores for several coefficients at once.</summary>
    public static double Joint(IReadOnlyList<Vector<double>> scores)
    {
        if (scores.Count(score => score.L1Norm() > 0) < LeastSubjects)
            return double.NaN;
        var rows = Matrix<double>.Build.DenseOfRowVectors(scores);
        var (total, (inverse, rank)) = (rows.ColumnSums(), Invert(rows.TransposeThisAndMultiply(rows)));
        return rank == 0 ? double.NaN : ChiSquare.Tail(rank, total * inverse * total);
    }

    /// <summary>Each subject's score for the tested coefficients at 0, with all of the others estimated.</summary>
    /// <param name="subjects">Their scores and information with every coefficient at 0. Read twice, so that none need be kept.</param>
    public static List<Vector<double>> Efficient(
        IEnumerable<(Vector<double> Score, Matrix<double> Information)> subjects,
        int[] tested
    )
    {
        var (score, information) = Sum(subjects);
        var free = information.Clone();
        free.ClearRows(tested);
        free.ClearColumns(tested);
        var inverse = Invert(free).Inverse;
        var estimate = inverse * score;
        var pick = Matrix<double>.Build.Dense(tested.Length, score.Count, (j, k) => tested[j] == k ? 1 : 0);
        var net = pick - pick * information * inverse;
        return [.. subjects.Select(own => net * (own.Score - own.Information * estimate))];
    }

    /// <summary>Every coefficient, after one Newton step from 0.</summary>
    public static Vector<double> Estimate(IEnumerable<(Vector<double>, Matrix<double>)> subjects)
    {
        var (score, information) = Sum(subjects);
        return Invert(information).Inverse * score;
    }

    private static (Vector<double>, Matrix<double>) Sum(
        IEnumerable<(Vector<double>, Matrix<double>)> subjects
    ) => subjects.Aggregate((sum, own) => (sum.Item1 + own.Item1, sum.Item2 + own.Item2));

    /// <summary>A generalised inverse, whatever the columns' units, as a design can leave columns empty or alike.</summary>
    private static (Matrix<double> Inverse, int Rank) Invert(Matrix<double> matrix)
    {
        if (!matrix.ForAll(double.IsFinite))
            return (matrix * double.NaN, 0);
        var scale = matrix.Diagonal().Map(value => value > 0 ? 1 / Math.Sqrt(value) : 0);
        var scales = scale.OuterProduct(scale);
        var parts = matrix.PointwiseMultiply(scales).Evd(Symmetricity.Symmetric);
        var inverse = parts.D.Map(value => value > Negligible ? 1 / value : 0);
        return (
            (parts.EigenVectors * inverse).TransposeAndMultiply(parts.EigenVectors).PointwiseMultiply(scales),
            inverse.Diagonal().Count(value => value > 0)
        );
    }
}
