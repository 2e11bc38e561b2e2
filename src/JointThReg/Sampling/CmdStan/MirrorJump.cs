using JointThReg.Numerics;
using JointThReg.Sampling.Nuts;

namespace JointThReg.Sampling.CmdStan;

/// <summary>
/// The <see cref="Nuts.MirrorMove"/> that Stan lacks, made between its draws. A jump costs a new process, so it is made
/// only across a valley, which Stan would not cross by itself. That test is the same from both sides, which keeps the
/// posterior as it is.
/// </summary>
internal sealed class MirrorJump(ILogDensity density)
{
    /// <summary>How far the log density between two images must lie below both.</summary>
    private const double Valley = 3;

    private readonly double[] _proposal = new double[density.Dimension];
    private readonly double[] _gradient = new double[density.Dimension];

    /// <summary>Tries each mirror in turn.</summary>
    /// <returns>Whether <paramref name="position"/> has changed.</returns>
    public bool Try(double[] position, SeededRandom random)
    {
        var (jumped, current) = (false, density.Evaluate(position, _gradient));
        foreach (var mirror in density.Mirrors)
        {
            var image = Towards(position, mirror, 1);
            if (
                Math.Log(random.NextDouble()) < image - current
                && double.IsFinite(image)
                && !(Towards(position, mirror, 0.5) > Math.Min(current, image) - Valley)
            )
            {
                mirror.Apply(position);
                (jumped, current) = (true, image);
            }
        }
        return jumped;
    }

    private double Towards(double[] position, Mirror mirror, double share)
    {
        position.CopyTo(_proposal, 0);
        mirror.Apply(_proposal, share);
        return density.Evaluate(_proposal, _gradient);
    }
}
