namespace JointThReg.Data;

/// <param name="Time">The event or censoring time from the origin. Positive, or 0 if censored at the origin.</param>
/// <param name="Covariates">The design row Z: each <see cref="Covariate"/>'s columns in turn, in the user's units.</param>
/// <param name="Visits">In canonical order (by time, then values). Each has at least one marker that is not missing.</param>
internal sealed record Subject(string Id, double Time, bool HadEvent, double[] Covariates, Visit[] Visits)
{
    /// <summary>From the origin, and no later than any time of the outcome; 0 for a subject who was at risk from the origin.</summary>
    public double Entry { get; init; }

    /// <summary>For an event that lies between this time and <see cref="Time"/>: 0 or more, and less than that. Otherwise null.</summary>
    public double? Lower { get; init; }

    /// <summary>Of the event, among the model's causes; 0 for a censored subject, and without causes.</summary>
    public int Cause { get; init; }

    /// <summary>Among the cohort's <see cref="Cohort.Sites"/>, or their number for a site that a fit has not seen; 0 without sites.</summary>
    public int Site { get; init; }

    /// <summary>In time order; empty without time-varying covariates.</summary>
    public Stretch[] Path { get; init; } = [];

    /// <summary>The visits at least <paramref name="lag"/> before a time. As 5.1 − 2 is a hair under 3.1, a tie has some room.</summary>
    public Visit[] VisitsUpTo(double time, double lag) =>
        Array.FindAll(Visits, visit => visit.Time <= time - lag * (1 - 1e-9));

    /// <summary>Without the visits that lie less than <paramref name="lag"/> before the event or censoring; for an interval, its lower end.</summary>
    public Subject Lagged(double lag) => this with { Visits = VisitsUpTo(Lower ?? Time, lag) };

    /// <summary>The event or censoring time, or the middle of an interval.</summary>
    public double Midpoint => Lower is { } lower ? 0.5 * (lower + Time) : Time;
}
