namespace JointThReg.Specification;

/// <summary>The unit in which the time between two dates is counted, or in which times are shown.</summary>
internal enum TimeUnit
{
    Days,
    Weeks,
    Months,
    Years,
}

internal static class TimeUnits
{
    public static double Days(this TimeUnit unit) =>
        unit switch
        {
            TimeUnit.Weeks => 7,
            TimeUnit.Months => 365.25 / 12,
            TimeUnit.Years => 365.25,
            _ => 1,
        };
}
