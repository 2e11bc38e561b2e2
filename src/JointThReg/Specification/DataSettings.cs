namespace JointThReg.Specification;

/// <summary>The [data] table, from a model file or from the flags of the same names.</summary>
internal static class DataSettings
{
    private static readonly string[] _keys =
    [
        "id",
        "time",
        "event_time",
        "event",
        "event_time_lower",
        "entry",
        "event_value",
        "no_event",
        "origin",
        "time_unit",
        "date_order",
        "missing",
        "decimal",
        "sheet",
        "subjects_sheet",
    ];

    /// <param name="data">Gives whatever the table does not.</param>
    public static DataSpec Read(SettingTable table, DataSpec data)
    {
        table.Allow(_keys);
        if (table["origin"] is { } origin)
            data =
                origin.Value is string
                    ? data with
                    {
                        Origin = 0,
                        OriginColumn = origin.Text(),
                    }
                    : data with
                    {
                        Origin = origin.Number(),
                        OriginColumn = null,
                        TimeUnit = null,
                        DateOrder = null,
                    };
        return data with
        {
            Id = table["id"]?.Text() ?? data.Id,
            Time = table["time"]?.Text() ?? data.Time,
            EventTime = table["event_time"]?.Text() ?? data.EventTime,
            Event = table["event"]?.Text() ?? data.Event,
            EventTimeLower = table["event_time_lower"]?.Text() ?? data.EventTimeLower,
            Entry = table["entry"]?.Text() ?? data.Entry,
            EventValue = table["event_value"]?.Code() ?? data.EventValue,
            NoEvent = table["no_event"]?.Boolean() ?? data.NoEvent,
            TimeUnit = table["time_unit"]?.Choice<TimeUnit>() ?? data.TimeUnit,
            DateOrder = table["date_order"]?.Choice<DateOrder>() ?? data.DateOrder,
            Missing = table["missing"] is { } codes
                ? new(codes.Items().Select(code => code.Code()))
                : data.Missing,
            Decimal = table["decimal"]?.Choice<DecimalMark>() ?? data.Decimal,
            Sheet = table["sheet"]?.Code() ?? data.Sheet,
            SubjectsSheet = table["subjects_sheet"]?.Code() ?? data.SubjectsSheet,
        };
    }
}
