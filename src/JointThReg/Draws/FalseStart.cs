namespace JointThReg.Draws;

/// <summary>A chain's draws that were given up, because it was trapped where the posterior has no weight.</summary>
/// <param name="Deficit">How far its mean log posterior density lay below the best chains', with the subjects integrated out.</param>
internal readonly record struct FalseStart(int Chain, int Draws, double Deficit)
{
    public override string ToString() =>
        $"Chain {Chain} was trapped where the posterior has no weight, {Deficit:F0} below the others in log density. Its {Draws:N0} draws were given up, and it was started again.";
}
