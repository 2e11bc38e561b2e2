namespace JointThReg.Analysis.Evaluation;

/// <summary>A subject who was at risk at the landmark: what happened, and the chance given to an event by the horizon.</summary>
/// <param name="Fold">Subjects of one fold got their risks from one fit.</param>
/// <param name="Share">How much of the subject this stands for: under 1 for a part of an event's interval.</param>
internal readonly record struct Forecast(
    double Time,
    bool HadEvent,
    double Risk,
    int Fold = 0,
    double Share = 1
)
{
    /// <summary>The event was of another cause than the risk is of.</summary>
    public bool IsRival { get; init; }

    public bool IsCase(double horizon) => HadEvent && !IsRival && Time <= horizon;

    /// <summary>One who is censored at the horizon itself is known to have been event-free there, and one who had another cause never has this one.</summary>
    public bool IsControl(double horizon) => (IsRival || Time >= horizon) && !IsCase(horizon);
}
