namespace JointThReg.Simulation;

/// <summary>Which numbers a key of a design file takes.</summary>
/// <param name="One">The rule in words: "a positive number".</param>
internal sealed record NumberRule(string One, Func<double, bool> Test)
{
    public static NumberRule Any { get; } = new("a number", _ => true);

    public static NumberRule Positive { get; } = new("a positive number", x => x > 0);

    public static NumberRule NotNegative { get; } = new("a number that is 0 or more", x => x >= 0);

    public static NumberRule Chance { get; } = new("a number above 0 and below 1", x => x is > 0 and < 1);

    public static NumberRule Whole(int least, int most) =>
        new($"a whole number from {least} to {most}", x => double.IsInteger(x) && x >= least && x <= most);

    public bool Allows(double number) => double.IsFinite(number) && Test(number);
}
