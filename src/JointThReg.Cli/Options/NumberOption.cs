using System.Globalization;
using System.Numerics;
using JointThReg.Specification;

namespace JointThReg.Cli.Options;

/// <summary>A numeric flag that refuses a bad value while parsing, and says what it takes.</summary>
internal sealed class NumberOption<T> : Option<T?>
    where T : struct, INumber<T>
{
    public NumberOption(string name, string description, NumberRule rule)
        : this(name, description, rule.Words, value => rule.Allows(double.CreateChecked(value))) { }

    /// <param name="expected">Completes "The flag takes …".</param>
    public NumberOption(string name, string description, string expected, Func<T, bool> isValid)
        : base(name)
    {
        Description = description;
        HelpName = typeof(T) == typeof(double) ? "X" : "N";
        CustomParser = result =>
        {
            var text = result.Tokens[0].Value;
            if (
                T.TryParse(text, NumberStyles.Float, CultureInfo.InvariantCulture, out var value)
                && T.IsFinite(value)
                && isValid(value)
            )
                return value;
            result.AddError($"{name} takes {expected}, not '{text}'.");
            return null;
        };
    }
}
