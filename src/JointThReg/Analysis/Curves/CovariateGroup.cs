using JointThReg.Model.Event;
using JointThReg.Model.Parameters;

namespace JointThReg.Analysis.Curves;

/// <summary>Subjects with similar covariates, described by the mean and covariance of their design rows.</summary>
internal sealed class CovariateGroup
{
    private readonly double[,] _covariance;

    public CovariateGroup(double[][] rows)
    {
        Rows = rows;
        var width = rows[0].Length;
        (Mean, _covariance) = (new double[width], new double[width, width]);
        // Measured from the first row, so that identical rows have a covariance of exactly 0.
        for (var j = 0; j < width; j++)
            Mean[j] = rows[0][j] + rows.Average(row => row[j] - rows[0][j]);
        foreach (var row in rows)
            for (var j = 0; j < width; j++)
            for (var k = 0; k < width; k++)
                _covariance[j, k] += (row[j] - Mean[j]) * (row[k] - Mean[k]) / rows.Length;
    }

    public double[][] Rows { get; }

    public double[] Mean { get; }

    public EventCovariance Covariance(Population draw) =>
        EventCovariance.Of(draw, draw.Shape.Subject.CovariateColumns.First, _covariance);
}
