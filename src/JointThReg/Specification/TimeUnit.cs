namespace JointThReg.Specification;

/// <summary>The unit in which the time between two dates is counted.</summary>
internal enum TimeUnit
{
    Days,
    Weeks,
    Months,
    Years,
}
