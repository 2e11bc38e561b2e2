namespace JointThReg.Sampling.Interleaved;

/// <summary>A log density, and its gradient in the population's coordinates.</summary>
internal sealed class Slope(int population)
{
    /// <summary>Not finite where it cannot be computed.</summary>
    public double LogDensity { get; set; }

    public double[] Gradient { get; } = new double[population];

    public void CopyTo(Slope other)
    {
        other.LogDensity = LogDensity;
        Gradient.CopyTo(other.Gradient, 0);
    }
}
