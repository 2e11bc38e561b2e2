using System.Collections;
using JointThReg.Data.Tables;
using JointThReg.Specification;

namespace JointThReg.Cli.Options;

/// <summary>A flag for each <see cref="Key"/> of <typeparamref name="T"/>.</summary>
/// <param name="usual">Has the defaults that help shows.</param>
internal class KeyFlags<T>(T usual)
    where T : notnull
{
    private readonly (Key Key, Option Flag)[] _flags =
    [
        .. Key.Of<T>().Select(key => (key, Create(key, key.Get(usual)))),
    ];

    public IEnumerable<Option> All => _flags.Select(item => item.Flag);

    protected T Usual => usual;

    protected Option this[string key] => _flags.Single(item => item.Key.Name == key).Flag;

    /// <param name="file">Gives whatever the command line does not.</param>
    public virtual T Override(T file, ParseResult parsed, List<string> notes)
    {
        foreach (var (key, flag) in _flags.Where(item => item.Flag.IsGiven(parsed)))
        {
            if (key.Get(file) is ICollection { Count: > 0 })
                notes.Add($"{flag.Name} replaces all of the model file's {key.Items}.");
            var value = parsed.GetResult(flag)!.GetValueOrDefault<object>() switch
            {
                string text => key.Read(Typed(text)),
                string[] texts => key.Read(new(key.Name, texts.Select(Typed).ToList(), flag.Name)),
                var numberOrTruth => numberOrTruth,
            };
            file = key.With(file, value);

            Setting Typed(string text) =>
                new(key.Name, Cell.Number(text) ?? (object)text, flag.Name) { Typed = text };
        }
        return file;
    }

    private static Option Create(Key key, object? usual)
    {
        var (name, rule) = (key.Flag, key.Rule ?? NumberRule.Any);
        var help =
            usual is null or bool or ICollection || key.Help.Contains("Default:")
                ? key.Help
                : $"{key.Help} Default: {(usual as Enum)?.Name() ?? usual}.";
        return key.Type == typeof(int) ? new NumberOption<int>(name, help, rule)
            : key.Type == typeof(long) ? new NumberOption<long>(name, help, rule)
            : key.Type == typeof(double) ? new NumberOption<double>(name, help, rule)
            : key.Type == typeof(bool) ? new Option<bool?>(name) { Description = help }
            : key.Type.IsEnum ? Flag.Text(name, string.Join('|', Choices.Names(key.Type)), help)
            : usual is ICollection ? Flag.List(name, key.Takes, help)
            : Flag.Text(name, key.Takes, help);
    }
}
