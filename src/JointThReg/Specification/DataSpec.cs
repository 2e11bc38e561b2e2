namespace JointThReg.Specification;

/// <summary>The [data] table: which columns hold the id, the clocks and the event, and how their cells are written.</summary>
internal sealed record DataSpec
{
    [Key("id", "The subject's id.")]
    public string Id { get; init; } = "id";

    [Key("time", "The time of the visit.")]
    public string Time { get; init; } = "time";

    [Key("event_time", "The time of the event or of censoring, on the visits' clock.")]
    public string EventTime { get; init; } = "event_time";

    [Key("event", "Whether the event happened: 0/1, TRUE/FALSE or yes/no.")]
    public string Event { get; init; } = "event";

    [Key(
        "event_value",
        "The code of the event; for a composite, repeat it or write 1,2. Every other code then means censored.",
        Takes = "CODE",
        Items = "event codes",
        IsCode = true,
        MayBeBare = true
    )]
    public ValueList<string> EventValues { get; init; } = new();

    [Key(
        "causes",
        "One of two to four competing causes, with its code in the event's column; repeat for each. Every other code means censored.",
        Flag = "--cause",
        Takes = "NAME=CODE"
    )]
    public ValueList<string> Causes { get; init; } = new();

    [Key("censor_time", "The time of censoring, where it has a column of its own.")]
    public string? CensorTime { get; init; }

    [Key(
        "event_time_lower",
        "The last time known to be event-free; the event then lies between this and the event time."
    )]
    public string? EventTimeLower { get; init; }

    [Key(
        "empty_lower",
        "An event with no lower time is exact, or lies anywhere after entry or the origin. Default: exact, with a warning."
    )]
    public EmptyLower? EmptyLower { get; init; }

    [Key("entry", "The time at which the subject, event-free, came under observation. Default: the origin.")]
    public string? Entry { get; init; }

    [Key(
        "site",
        "The subject's centre. Each gets its own shrunken shift of y0, the drift and each marker's mean."
    )]
    public string? Site { get; init; }

    [Key("no_event", "Model the markers alone, with no event and no covariates.")]
    public bool NoEvent { get; init; }

    /// <summary>The time on the user's clock at which the process starts.</summary>
    public double Origin { get; init; }

    /// <summary>The column of each subject's date of origin. All times are then dates, and the user's clock starts at 0.</summary>
    public string? OriginColumn { get; init; }

    /// <summary>A time in place of a column leaves no dates, so the settings for dates go too.</summary>
    [Key(
        "origin",
        "The time at which the process starts, or a column of birth or enrolment dates.",
        Takes = "TIME|COLUMN"
    )]
    public object OriginOrColumn
    {
        get => OriginColumn ?? (object)Origin;
        init
        {
            (Origin, OriginColumn) = (value as double? ?? 0, value as string);
            if (OriginColumn is null)
                (TimeUnit, DateOrder) = (null, null);
        }
    }

    [Key(
        "missing",
        "A code that means missing, such as -9; repeat for each.",
        Takes = "[COLUMN=]CODE",
        Items = "missing codes",
        IsCode = true
    )]
    public ValueList<string> Missing { get; init; } = new();

    /// <summary>Given if and only if there is an <see cref="OriginColumn"/>.</summary>
    [Key("time_unit", "The unit of the time from a date of origin.")]
    public TimeUnit? TimeUnit { get; init; }

    [Key("date_order", "How to read 01/02/2020. Default: as the column's other dates show.")]
    public DateOrder? DateOrder { get; init; }

    [Key("decimal", "The decimal mark. Default: as the file's numbers show.")]
    public DecimalMark? Decimal { get; init; }

    [Key("sheet", "The sheet of an .xlsx DATA, by name or number.", Takes = "NAME", IsCode = true)]
    public string? Sheet { get; init; }

    [Key("subjects_sheet", "The sheet of an .xlsx --subjects file.", Takes = "NAME", IsCode = true)]
    public string? SubjectsSheet { get; init; }

    /// <summary>The codes that were named as an event of any cause.</summary>
    public IReadOnlyList<string> AnyEventValues =>
        Causes.Count > 0 ? [.. CauseSpec.Of(this).SelectMany(cause => cause.Codes)] : EventValues;

    /// <summary>Without the settings that only say more of the event's time.</summary>
    public DataSpec WithoutBounds() =>
        this with
        {
            Entry = null,
            EventTimeLower = null,
            EmptyLower = null,
            CensorTime = null,
        };

    /// <summary>What results call the visits' clock: its column, or for dates "years from birth".</summary>
    public string TimeLabel => FromDate ?? Time;

    public string EventTimeLabel => FromDate ?? EventTime;

    private string? FromDate => OriginColumn is null ? null : $"{TimeUnit?.Name()} from {OriginColumn}";
}
