using JointThReg.Draws;

namespace JointThReg.Sampling;

/// <param name="Chains">The population parameters in the user's units, in the order of the shape's variables.</param>
internal sealed record SamplingResult(IReadOnlyList<ChainDraws> Chains, SubjectPosterior Subjects);
