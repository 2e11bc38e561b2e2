namespace JointThReg.Sampling.Interleaved;

/// <summary>What the threads of one <see cref="SubjectSweep"/> share.</summary>
/// <param name="Gradient">Scratch space, as long as the position.</param>
/// <param name="IsFresh">Whether the subjects forget their momenta.</param>
/// <param name="Rate">At which each subject's step is tuned; 0 after warm-up.</param>
internal readonly record struct SweepState(double[] Position, double[] Gradient, bool IsFresh, double Rate);
