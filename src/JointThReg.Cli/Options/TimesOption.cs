using System.Globalization;
using JointThReg.Specification;

namespace JointThReg.Cli.Options;

/// <summary>A list of times on the data's clock.</summary>
internal sealed class TimesOption : Option<string>
{
    public TimesOption(string description, string name = "--at")
        : base(name) => (Description, HelpName) = (description, "T1,T2,...");

    /// <summary>Distinct and in rising order; null if the flag was not given.</summary>
    public double[]? Read(ParseResult parsed, double origin, TimeUnit? unit = null) =>
        parsed
            .GetValue(this)
            ?.Split(',')
            .Select(text => Read(text, origin, unit))
            .Distinct()
            .Order()
            .ToArray();

    /// <summary>Where the model knows its clock's unit, a time may end in d, w, m or y.</summary>
    public double[]? Read(ParseResult parsed, ModelSpec spec) =>
        Read(parsed, spec.Data.Origin, spec.TimeUnit);

    /// <summary>For the times by which risks are given.</summary>
    public double[]? ReadAfterOrigin(ParseResult parsed, ModelSpec spec) =>
        Read(parsed, spec) is var times && times?[0] == spec.Data.Origin
            ? throw new InputException(
                $"{Name} has the origin, by which there is no risk.",
                "Give later times."
            )
            : times;

    private double Read(string text, double origin, TimeUnit? unit)
    {
        var stated = Enum.GetValues<TimeUnit>()
            .Cast<TimeUnit?>()
            .FirstOrDefault(one => text.EndsWith(one!.Value.Name()[0]));
        if (
            (stated is not null && unit is null)
            || !double.TryParse(
                stated is null ? text : text[..^1],
                NumberStyles.Float,
                CultureInfo.InvariantCulture,
                out var time
            )
            || !(Math.Abs(time) < 1e100)
        )
            throw new InputException(
                $"{Name} has '{text}', which is not a time.",
                $"Give numbers with commas between: {Name} 50,52.5,54."
                    + (stated is null || unit is not null ? "" : " They are in the data's own unit.")
            );
        if (stated is { } typed && unit is { } own)
            time = time * typed.Days() / own.Days();
        return time >= origin
            ? time
            : throw new InputException(
                $"{Name} has {text}, which is before the origin, {origin}.",
                "Give times on the data's own clock, origin included."
            );
    }
}
