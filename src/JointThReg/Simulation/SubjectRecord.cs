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

    /// <inheritdoc cref="Subject.Cause"/>
    public int Cause { get; init; }

    public int Site { get; init; }

    /// <summary>When each time-varying covariate went from 0 to 1; infinite unless that was before <see cref="Time"/>.</summary>
    public double[] Starts { get; init; } = [];

    /// <summary>The origin, and then each time at which they change; none without any.</summary>
    public IEnumerable<double> Changes(double origin) =>
        Starts is [] ? [] : Starts.Where(double.IsFinite).Append(origin).Distinct().Order();

    /// <summary>Their values from a time on.</summary>
    public double[] ValuesFrom(double time) => Array.ConvertAll(Starts, start => start <= time ? 1.0 : 0);
}
