using System.ComponentModel;
using System.Globalization;
using System.Security.Cryptography;
using System.Text;
using System.Text.Json;
using System.Text.Json.Nodes;
using JointThReg.Sampling;
using JointThReg.Specification;

namespace JointThReg.Storage;

/// <summary>Everything that decides a run's draws, by name. Pieces of work belong together only if theirs agree.</summary>
internal sealed class RunIdentity(IEnumerable<KeyValuePair<string, string>> values)
{
    /// <summary>
    /// The first release whose work this one can go on with. It stands for the version in every identity, so raising it
    /// makes all stored fits, studies and analyses unresumable.
    /// </summary>
    public const string Lineage = "0.1.0";

    /// <summary>The options that every stored identity has. One more here would make them all differ from a new one.</summary>
    private static readonly string[] _always =
        "seed chains warmup draws target_ess target_rhat max_draws adapt_delta max_depth".Split(' ');

    private readonly OrderedDictionary<string, string> _values = new(values);

    public string Fingerprint => Hash(Json.Text(ToJson()));

    public string this[string name] => _values[name];

    /// <summary>Those that a chain's state depends on. The others say only how long to go on, and may change.</summary>
    public RunIdentity Fixed =>
        Without([
            .. from key in Key.Of<SamplingOptions>() where key.Decides == Decides.Length select key.Name,
        ]);

    public static RunIdentity Of(SamplingOptions options, string engine) =>
        Key.Written(options, _always)
            .Aggregate(new RunIdentity([]).With("jthr", Lineage).With("engine", engine), (identity, pair) =>
                identity.With(pair.Key, pair.Value)
            );

    public static RunIdentity Parse(JsonElement json) =>
        new(json.EnumerateObject().Select(item => KeyValuePair.Create(item.Name, item.Value.ToString())));

    public static string Hash(string text) =>
        Convert.ToHexStringLower(SHA256.HashData(Encoding.UTF8.GetBytes(text)));

    /// <summary>The hash of a model's text. Labels change no draw, so a run goes on under others.</summary>
    public static string OfModel(string text) => Hash(ModelFile.WithoutLabels(text));

    public RunIdentity With(string name, object? value) =>
        new([
            .. _values,
            new(name, value is null ? "default" : Convert.ToString(value, CultureInfo.InvariantCulture)!),
        ]);

    public RunIdentity Without(params string[] names) =>
        new(_values.Where(item => !names.Contains(item.Key)));

    /// <summary>The reverse of <see cref="Of"/>.</summary>
    public SamplingOptions ToOptions() =>
        Key.Of<SamplingOptions>()
            .Where(key => _always.Contains(key.Name) || _values.ContainsKey(key.Name))
            .Aggregate(new SamplingOptions(), (options, key) => key.With(options, ValueOf(key)));

    public JsonObject ToJson() =>
        new(_values.Select(item => KeyValuePair.Create(item.Key, (JsonNode?)item.Value)));

    /// <summary>How these differ from earlier ones, in words; null if they agree.</summary>
    public string? ChangesFrom(RunIdentity earlier)
    {
        const int hashLength = 64;
        string[] changes =
        [
            .. from name in _values.Keys.Union(earlier._values.Keys)
            let old = earlier._values.GetValueOrDefault(name, "default")
            let now = _values.GetValueOrDefault(name, "default")
            where old != now
            select now.Length == hashLength
                ? $"the {name} has changed"
                : $"{name.Replace('_', '-')} was {old} and is now {now}",
        ];
        return changes.Length == 0 ? null : string.Join("; ", changes);
    }

    private object? ValueOf(Key key)
    {
        // The converter takes empty text for null where the property may be null, and refuses it elsewhere.
        var value = TypeDescriptor
            .GetConverter(key.Property.PropertyType)
            .ConvertFromInvariantString(this[key.Name] == "default" ? "" : this[key.Name]);
        return
            value is null || key.Rule?.Allows(Convert.ToDouble(value, CultureInfo.InvariantCulture)) != false
            ? value
            : throw new FormatException();
    }
}
