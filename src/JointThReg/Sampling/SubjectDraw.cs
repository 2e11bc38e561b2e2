using JointThReg.Model.Parameters;

namespace JointThReg.Sampling;

/// <summary>Every subject's values at one draw of one chain.</summary>
/// <param name="Chain">From 1.</param>
/// <param name="Draw">The row of the chain's draws that it belongs with, from 0.</param>
/// <param name="Values">A row of the <see cref="SubjectLayout"/> for each subject in turn.</param>
internal sealed record SubjectDraw(int Chain, int Draw, float[] Values);
