namespace JointThReg.Sampling.Nuts;

/// <summary>A point of a trajectory, in the coordinates in which the <see cref="Metric"/> is the identity.</summary>
internal sealed class PhasePoint(int dimension)
{
    public double[] Position { get; } = new double[dimension];

    public double[] Momentum { get; } = new double[dimension];

    public double[] Gradient { get; } = new double[dimension];

    public double LogDensity { get; set; }

    /// <summary>Kinetic energy less the log density.</summary>
    public double Energy { get; set; }

    /// <summary>How many places hold this point. At 0 its pool may hand it out again.</summary>
    public int Holders { get; set; }
}
