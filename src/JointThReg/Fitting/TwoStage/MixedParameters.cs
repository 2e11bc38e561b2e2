using MathNet.Numerics.LinearAlgebra;

namespace JointThReg.Fitting.TwoStage;

/// <summary>A mixed model of one standardised marker, in the time basis.</summary>
/// <param name="Factor">
/// Lower triangular: the random effects are this times standard normals. Its entries are free, so a variance of 0 or a
/// correlation of 1 is an ordinary point.
/// </param>
/// <param name="Sd">Of the residuals.</param>
internal sealed record MixedParameters(double[] Mean, Matrix<double> Factor, double Sd)
{
    /// <summary>Parameters of this size, from flattened values.</summary>
    public MixedParameters With(double[] values) =>
        new(
            values[..Mean.Length],
            Matrix<double>.Build.Dense(Factor.RowCount, Factor.RowCount, (p, r) =>
                r <= p ? values[Mean.Length + p * (p + 1) / 2 + r] : 0
            ),
            Math.Exp(values[^1])
        );

    /// <summary>The mean, the factor row by row, and the log of the SD.</summary>
    public double[] Flatten() =>
        [.. Mean, .. Factor.EnumerateRows().SelectMany((row, p) => row.Take(p + 1)), Math.Log(Sd)];
}
