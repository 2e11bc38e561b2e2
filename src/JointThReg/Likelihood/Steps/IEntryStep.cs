using JointThReg.Numerics;

namespace JointThReg.Likelihood.Steps;

/// <summary>Divides a late entrant's likelihood by the chance, over the population, of being event-free at entry.</summary>
internal interface IEntryStep
{
    /// <summary>Returns −log P(T > entry), and adds its gradient to the adjoints of the inputs.</summary>
    Lanes Evaluate(SubjectBlock block);
}
