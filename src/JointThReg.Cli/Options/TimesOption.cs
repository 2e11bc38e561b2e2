using System.Globalization;

namespace JointThReg.Cli.Options;

/// <summary>A list of times on the data's clock.</summary>
internal sealed class TimesOption : Option<string>
{
    public TimesOption(string description, string name = "--at")
        : base(name) => (Description, HelpName) = (description, "T1,T2,...");

    /// <summary>Distinct and in rising order; null if the flag was not given.</summary>
    public double[]? Read(ParseResult parsed, double origin) =>
        parsed.GetValue(this)?.Split(',').Select(text => Read(text, origin)).Distinct().Order().ToArray();

    private double Read(string text, double origin)
    {
        if (
            !double.TryParse(text, NumberStyles.Float, CultureInfo.InvariantCulture, out var time)
            || !(Math.Abs(time) < 1e100)
        )
            throw new InputException(
                $"{Name} has '{text}', which is not a time.",
                $"Give numbers with commas between: {Name} 50,52.5,54."
            );
        return time >= origin
            ? time
            : throw new InputException(
                $"{Name} has {text}, which is before the origin, {origin}.",
                "Give times on the data's own clock, origin included."
            );
    }
}
