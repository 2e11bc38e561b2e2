namespace JointThReg.Specification;

/// <summary>Which numbers a key or a flag takes. Beside a <see cref="Key"/> it is that key's rule.</summary>
/// <param name="words">The rule as a refusal gives it: "a positive number".</param>
[AttributeUsage(AttributeTargets.Property)]
internal class NumberRule(string words) : Attribute
{
    public static NumberRule Any { get; } = new("a number");

    public static NumberRule Positive { get; } = new("a positive number") { Above = 0 };

    public static NumberRule NotNegative { get; } = new("a number that is 0 or more") { Least = 0 };

    public static NumberRule Chance { get; } = new("a number above 0 and below 1") { Above = 0, Below = 1 };

    public string Words => words;

    public double Least { get; init; } = double.MinValue;

    public double Most { get; init; } = double.MaxValue;

    public double Above { get; init; } = double.NegativeInfinity;

    public double Below { get; init; } = double.PositiveInfinity;

    public virtual bool Allows(double x) => x >= Least && x <= Most && x > Above && x < Below;
}
