namespace JointThReg.Input;

/// <param name="Time">The event or censoring time from the origin. Positive, or 0 if censored at the origin.</param>
/// <param name="Covariates">The design row Z: each <see cref="Covariate"/>'s columns in turn, in the user's units.</param>
/// <param name="Visits">In canonical order (by time, then values). Each has at least one marker that is not missing.</param>
internal sealed record Subject(string Id, double Time, bool HasEvent, double[] Covariates, Visit[] Visits);
