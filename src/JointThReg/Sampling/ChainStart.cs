using JointThReg.Likelihood;
using JointThReg.Likelihood.Start;
using JointThReg.Numerics;

namespace JointThReg.Sampling;

internal static class ChainStart
{
    private const int Tries = 100;

    /// <summary>A dispersed starting position at which the log density and its gradient are finite.</summary>
    public static double[] Find(JointModel model, ILogDensity density, long seed, int chain, int attempt = 0)
    {
        var random = RandomStream.Of(seed, RandomStream.Start, chain, attempt);
        var gradient = new double[density.Dimension];
        for (var tries = 0; tries < Tries; tries++)
        {
            var position = StartingPoint.Draw(model, random);
            if (double.IsFinite(density.Evaluate(position, gradient)) && gradient.All(double.IsFinite))
                return position;
        }
        throw new EngineException(
            $"Chain {chain} found no starting point at which the model can be computed in {Tries} tries. "
                + "Look for extreme values, and try a transform or a lower degree for the markers."
        );
    }
}
