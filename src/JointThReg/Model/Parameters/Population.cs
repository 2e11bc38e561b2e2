using System.Numerics.Tensors;

namespace JointThReg.Model.Parameters;

/// <summary>One value of every population parameter, indexed from 0.</summary>
internal sealed class Population
{
    /// <summary>All zeros, with each Omega the identity.</summary>
    public Population(ModelShape shape)
    {
        Shape = shape;
        Beta =
        [
            .. shape.Markers.Select(
                (marker, q) => new double[marker.Degree + 1 + shape.MarkerColumns[q].Length]
            ),
        ];
        Sigma = [.. shape.Markers.Select(marker => new double[marker.Random])];
        Omega = [.. shape.Markers.Select(marker => new double[marker.Random, marker.Random])];
        foreach (var omega in Omega)
            for (var p = 0; p < omega.GetLength(0); p++)
                omega[p, p] = 1;
        (Gamma, Psi) = (new double[shape.Markers.Count], new double[shape.Markers.Count]);
        (SerialShare, SerialRange) = (new double[shape.Markers.Count], new double[shape.Markers.Count]);
        Tau = [.. shape.VarianceColumns.Select(own => new double[own.Length])];
        Rho = shape.IsJoint
            ? new double[shape.Subject.MarkerTerms, shape.Subject.MarkerTerms]
            : new double[0, 0];
        (A, B) = (new double[shape.Pairs.Count], new double[shape.Pairs.Count]);
        Causes = [.. shape.Causes.Select(cause => new Process(shape, cause))];
        SiteMean = [.. shape.Markers.Select(_ => new double[shape.Sites.Count + 1])];
        SiteSdMean = new double[shape.Markers.Count];
    }

    /// <summary>From values in the order of <see cref="ModelShape.Variables"/>.</summary>
    public Population(ModelShape shape, ReadOnlySpan<double> values)
        : this(shape)
    {
        foreach (var (i, variable) in shape.Variables.Index())
            variable.Family.Cell(this, variable.At) = values[i];
        foreach (var omega in Omega)
            for (var p = 0; p < omega.GetLength(0); p++)
            for (var r = 0; r < p; r++)
                omega[p, r] = omega[r, p];
    }

    public ModelShape Shape { get; }

    public double[][] Beta { get; }

    public double[][] Sigma { get; }

    /// <summary>Each marker's whole, symmetric correlation matrix.</summary>
    public double[][,] Omega { get; }

    public double[] Gamma { get; }

    public double[] Psi { get; }

    /// <summary>0 without serial correlation, as is <see cref="SerialRange"/>.</summary>
    public double[] SerialShare { get; }

    public double[] SerialRange { get; }

    public double[][] Tau { get; }

    /// <summary>Above the diagonal, and only what no Omega has; empty without the joint covariance.</summary>
    public double[,] Rho { get; }

    public double[] A { get; }

    public double[] B { get; }

    /// <summary>By marker, and then as <see cref="Process.SiteStart"/>.</summary>
    public double[][] SiteMean { get; }

    public double[] SiteSdMean { get; }

    public Process[] Causes { get; }

    /// <summary>Of a model without competing causes, as is <see cref="Eta"/>; in any other it throws.</summary>
    public double[] Alpha => Causes.Single().Alpha;

    public double[] Eta => Causes.Single().Eta;

    /// <summary>A marker's mean over subjects, after its transform.</summary>
    /// <param name="time">From the origin.</param>
    /// <param name="covariates">A visit's.</param>
    public double MeanAt(int marker, double time, ReadOnlySpan<double> covariates, int site)
    {
        var (beta, degree, mean) = (Beta[marker], Shape.Markers[marker].Degree, 0.0);
        for (var k = degree; k >= 0; k--)
            mean = mean * time + beta[k];
        for (var k = degree + 1; k < beta.Length; k++)
            mean += beta[k] * Shape.MarkerColumns[marker][k - degree - 1].At(time, covariates);
        return mean + SiteMean[marker][site];
    }

    /// <summary>What the variance covariates add to a marker's log residual variance. The arguments are those of <see cref="MeanAt"/>.</summary>
    public double LogVarianceShiftAt(int marker, double time, ReadOnlySpan<double> covariates)
    {
        var shift = 0.0;
        for (var k = 0; k < Tau[marker].Length; k++)
            shift += Tau[marker][k] * Shape.VarianceColumns[marker][k].At(time, covariates);
        return shift;
    }

    /// <summary>The whole, symmetric correlation matrix of the markers' terms of W.</summary>
    public double[,] TermCorrelation()
    {
        var (count, terms) = (Shape.Subject.MarkerTerms, Shape.Terms);
        var matrix = new double[count, count];
        for (var j = 0; j < count; j++)
        for (var k = j; k < count; k++)
            matrix[j, k] = matrix[k, j] =
                j == k ? 1
                : (terms[j].Kind, terms[j].Source) == (terms[k].Kind, terms[k].Source)
                    ? Omega[terms[j].Source][terms[j].Index, terms[k].Index]
                : Shape.IsJoint ? Rho[j, k]
                : 0;
        return matrix;
    }

    /// <summary>The log y0 of a subject with this design row and the markers' terms at their means.</summary>
    public double LogStartAt(double[] covariates) => Predict(Alpha, covariates);

    /// <summary>The drift of such a subject.</summary>
    public double DriftAt(double[] covariates) => Predict(Eta, covariates);

    private double Predict(double[] coefficients, double[] covariates) =>
        Shape.HasRichEvent
            ? throw new InvalidOperationException(
                "This event is not one process that is linear in the covariates."
            )
            : coefficients[0]
                + TensorPrimitives.Dot(coefficients.AsSpan(Shape.Subject.CovariateColumns.Range), covariates);

    /// <summary>The values in the order of <see cref="ModelShape.Variables"/>.</summary>
    public double[] Flatten() =>
        [.. Shape.Variables.Select(variable => variable.Family.Cell(this, variable.At))];
}
