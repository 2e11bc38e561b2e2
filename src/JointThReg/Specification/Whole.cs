namespace JointThReg.Specification;

/// <summary>The whole numbers of a range, with both its ends.</summary>
[AttributeUsage(AttributeTargets.Property)]
internal sealed class Whole(long least, long most = long.MaxValue)
    : NumberRule(
        most == long.MaxValue ? $"a whole number, {least} or more" : $"a whole number from {least} to {most}"
    )
{
    public override bool Allows(double x) => double.IsInteger(x) && x >= least && x <= most;
}
