namespace JointThReg.Specification;

/// <summary>Which columns hold the id, the clocks and the event, and how their cells are written.</summary>
internal sealed record DataSpec
{
    public string Id { get; init; } = "id";

    public string Time { get; init; } = "time";

    public string EventTime { get; init; } = "event_time";

    public string Event { get; init; } = "event";

    /// <summary>The column of the last time at which each subject was known to be event-free; the event time is then the first known after it.</summary>
    public string? EventTimeLower { get; init; }

    /// <summary>The column of the time at which each subject, event-free, came under observation.</summary>
    public string? Entry { get; init; }

    /// <summary>The code that means the event happened; every other code then means censored.</summary>
    public string? EventValue { get; init; }

    /// <summary>The time on the user's clock at which the process starts.</summary>
    public double Origin { get; init; }

    /// <summary>The column of each subject's date of origin. All times are then dates, and the user's clock starts at 0.</summary>
    public string? OriginColumn { get; init; }

    /// <summary>Given if and only if there is an <see cref="OriginColumn"/>.</summary>
    public TimeUnit? TimeUnit { get; init; }

    /// <summary>Null to take it from each column's dates.</summary>
    public DateOrder? DateOrder { get; init; }

    /// <summary>The markers alone are modelled, and the event's columns are not looked for.</summary>
    public bool NoEvent { get; init; }

    /// <summary>More codes that mean missing, each CODE or COLUMN=CODE.</summary>
    public ValueList<string> Missing { get; init; } = new();

    /// <summary>Null to take it from each file's numbers.</summary>
    public DecimalMark? Decimal { get; init; }

    public string? Sheet { get; init; }

    public string? SubjectsSheet { get; init; }

    /// <summary>What results call the visits' clock: its column, or for dates "years from birth".</summary>
    public string TimeLabel => FromDate ?? Time;

    public string EventTimeLabel => FromDate ?? EventTime;

    private string? FromDate =>
        OriginColumn is null ? null : $"{TimeUnit?.ToString().ToLowerInvariant()} from {OriginColumn}";
}
