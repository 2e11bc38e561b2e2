namespace JointThReg.Sampling;

/// <summary>Every subject's values at one draw of one chain.</summary>
/// <param name="Chain">From 1.</param>
/// <param name="Draw">The row of the chain's draws that it belongs with, from 0.</param>
/// <param name="Values">For each subject in turn: the posterior's quantities, then the event time from the origin.</param>
internal sealed record SubjectDraw(int Chain, int Draw, float[] Values);
