namespace JointThReg.Specification;

/// <summary>The [labels] table: words and units for what people read. It is no part of the model, and no CSV file's codes follow it.</summary>
internal sealed record Labels
{
    /// <summary>Such as "death".</summary>
    [Key("event")]
    public string? Event { get; init; }

    /// <summary>What the clock measures, such as "age" or "time from enrolment".</summary>
    [Key("time")]
    public string? Time { get; init; }

    /// <summary>Of the data's times, where they are numbers.</summary>
    [Key("time_unit")]
    public TimeUnit? TimeUnit { get; init; }

    [Key("show_time_in")]
    public TimeUnit? ShowTimeIn { get; init; }

    public ValueList<ColumnLabel> Columns { get; init; } = new();

    /// <summary>The column's label, or else its name.</summary>
    public string Of(string column) => Find(column)?.Label ?? column;

    public string? UnitOf(string column) => Find(column)?.Unit;

    /// <summary>"bilirubin (mg/dL)".</summary>
    public string WithUnit(string column) =>
        UnitOf(column) is { } unit ? $"{Of(column)} ({unit})" : Of(column);

    /// <summary>The level's label, or else the level.</summary>
    public string Of(string column, string level) =>
        Find(column)?.Levels.FirstOrDefault(own => own.Level == level).Label ?? level;

    private ColumnLabel? Find(string column) =>
        Columns.FirstOrDefault(own => own.Column == column)
        ?? Columns.FirstOrDefault(own => own.Column.Equals(column, StringComparison.OrdinalIgnoreCase));
}
