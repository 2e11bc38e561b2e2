namespace JointThReg.Data;

/// <summary>What a subject's cells say of their event; <see cref="Subject"/> has the meaning of each part.</summary>
/// <param name="Time">Null for a subject who is to be censored at their last visit.</param>
internal readonly record struct Outcome(
    double? Time,
    bool HadEvent,
    double Entry = 0,
    double? Lower = null,
    int Cause = 0
);
