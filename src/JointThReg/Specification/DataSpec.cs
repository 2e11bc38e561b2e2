namespace JointThReg.Specification;

/// <summary>Which columns hold the id, the clocks and the event.</summary>
internal sealed record DataSpec
{
    public string Id { get; init; } = "id";

    public string Time { get; init; } = "time";

    public string EventTime { get; init; } = "event_time";

    public string Event { get; init; } = "event";

    /// <summary>The code that means the event happened; every other code then means censored.</summary>
    public string? EventValue { get; init; }

    /// <summary>The time on the user's clock at which the process starts.</summary>
    public double Origin { get; init; }
}
