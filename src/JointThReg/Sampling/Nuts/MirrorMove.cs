using JointThReg.Numerics;

namespace JointThReg.Sampling.Nuts;

/// <summary>
/// A Metropolis move to one of the density's <see cref="ILogDensity.Mirrors"/>. It takes a chain across a gap that no trajectory crosses.
/// </summary>
internal sealed class MirrorMove(Hamiltonian hamiltonian, PointPool pool, SeededRandom random)
{
    /// <param name="position">The position of <paramref name="current"/>, before the move and after it.</param>
    public void Try(Mirror mirror, ref PhasePoint current, double[] position)
    {
        var proposal = pool.Rent();
        mirror.Apply(position);
        hamiltonian.Place(position, proposal);
        if (
            Math.Log(random.NextDouble()) < proposal.LogDensity - current.LogDensity
            && double.IsFinite(proposal.Energy)
        )
            (current, proposal) = (proposal, current);
        else
            mirror.Apply(position);
        pool.Release(proposal);
    }
}
