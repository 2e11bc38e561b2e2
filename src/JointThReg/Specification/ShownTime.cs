namespace JointThReg.Specification;

/// <summary>How times are shown to people. Files and flags keep the data's own unit.</summary>
/// <param name="Factor">Shown units in one of the data's.</param>
/// <param name="Unit">Null where the user has not said.</param>
/// <param name="Name">What the clock measures: its label, or else its column.</param>
internal sealed record ShownTime(double Factor, TimeUnit? Unit, string Name)
{
    /// <summary>"time from enrolment (years)".</summary>
    public string Title => Unit is { } unit ? $"{Name} ({unit.Name()})" : Name;

    /// <summary>A time on the user's clock, or a length of time.</summary>
    public double Of(double time) => time * Factor;

    public static ShownTime OfEvent(ModelSpec spec) => Of(spec, spec.Data.EventTime);

    public static ShownTime OfVisits(ModelSpec spec) => Of(spec, spec.Data.Time);

    private static ShownTime Of(ModelSpec spec, string column)
    {
        var (data, labels) = (spec.Data, spec.Labels);
        var own = spec.TimeUnit;
        // A column's name, such as "day", may belie the unit shown.
        var name = labels.Time
            ?? (
                data.OriginColumn is { } date ? $"time from {labels.Of(date)}"
                : own is null ? labels.Of(column)
                : "time"
            );
        return own is { } unit && labels.ShowTimeIn is { } shown
            ? new(unit.Days() / shown.Days(), shown, name)
            : new(1, own, name);
    }
}
