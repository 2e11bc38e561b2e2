using JointThReg.Input;

namespace JointThReg.Simulation;

/// <summary>One synthetic subject as the data file has it: on the user's clock, before any transform.</summary>
/// <param name="Time">The event or censoring time.</param>
/// <param name="Covariates">Each covariate's value or, for a category, the index of its level.</param>
internal sealed record SubjectRecord(
    string Id,
    double Time,
    bool HasEvent,
    double[] Covariates,
    Visit[] Visits
);
