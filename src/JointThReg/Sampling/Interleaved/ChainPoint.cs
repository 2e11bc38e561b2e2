namespace JointThReg.Sampling.Interleaved;

/// <summary>A whole position, with the density there.</summary>
internal sealed class ChainPoint(int dimension, int population)
{
    public double[] Position { get; } = new double[dimension];

    public Slope Slope { get; } = new(population);

    public void CopyTo(ChainPoint other)
    {
        Position.CopyTo(other.Position, 0);
        Slope.CopyTo(other.Slope);
    }

    public void SaveOrRestore(StateFile file)
    {
        file.Fill(Position);
        file.Fill(Slope.Gradient);
        Slope.LogDensity = file.Value(Slope.LogDensity);
    }
}
