namespace JointThReg.Analysis.Evaluation;

/// <summary>What a risk is of: one cause's event, by a horizon on the user's clock.</summary>
/// <param name="Name">The cause's; empty without competing causes.</param>
internal sealed record Target(double Horizon, int Cause, string Name)
{
    public string Event => Name == "" ? "the event" : Name;
}
