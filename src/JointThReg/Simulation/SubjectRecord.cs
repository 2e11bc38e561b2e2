using JointThReg.Data;

namespace JointThReg.Simulation;

/// <summary>One synthetic subject as the data file has it: on the user's clock, before any transform.</summary>
/// <param name="Time">The event or censoring time.</param>
/// <param name="Covariates">Each covariate's value or, for a category, the index of its level.</param>
internal sealed record SubjectRecord(
    string Id,
    double Time,
    bool HadEvent,
    double[] Covariates,
    Visit[] Visits
)
{
    /// <summary>Null in a design without delayed entry.</summary>
    public double? Entry { get; init; }

    /// <summary>The last look before the event; null unless it lies in an interval.</summary>
    public double? Lower { get; init; }
}
