namespace JointThReg.Likelihood.Marginal;

/// <summary>Points of one subject, end to end.</summary>
/// <param name="LogDensities">The kernel's.</param>
/// <param name="LogProposals">The log densities of the proposal.</param>
internal sealed record LatentPoints(double[] Values, double[] LogDensities, double[] LogProposals)
{
    public int Count => LogDensities.Length;

    public ReadOnlySpan<double> this[int index] =>
        Values.AsSpan(index * (Values.Length / Count), Values.Length / Count);
}
