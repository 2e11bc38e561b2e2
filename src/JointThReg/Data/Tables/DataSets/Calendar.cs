namespace JointThReg.Data.Tables.DataSets;

/// <summary>How a column counts its dates.</summary>
/// <param name="Milliseconds">In its unit.</param>
internal sealed record Calendar(DateTime Epoch, double Milliseconds)
{
    private static readonly DateTime _sixty = new(1960, 1, 1);

    public static Calendar DaysFrom1960 { get; } = new(_sixty, 86_400_000);

    public static Calendar SecondsFrom1960 { get; } = new(_sixty, 1000);

    public static Calendar MillisecondsFrom1960 { get; } = new(_sixty, 1);

    public static Calendar SecondsFrom1582 { get; } = new(new(1582, 10, 14), 1000);

    /// <summary>A count that is no date of the years 1 to 9999 stays a number, to be refused with its row if it is used.</summary>
    public Datum Date(Datum count) =>
        count.Number * Milliseconds is { } since
        && since >= (DateTime.MinValue - Epoch).TotalMilliseconds
        && since < (DateTime.MaxValue.Date - Epoch).TotalMilliseconds
            ? Datum.Of(Epoch.AddTicks((long)Math.Round(since) * TimeSpan.TicksPerMillisecond))
            : count;
}
