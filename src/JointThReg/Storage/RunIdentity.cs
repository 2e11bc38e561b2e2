using System.Globalization;
using System.Security.Cryptography;
using System.Text;
using System.Text.Json;
using System.Text.Json.Nodes;
using JointThReg.Files;
using JointThReg.Sampling;

namespace JointThReg.Storage;

/// <summary>Everything that decides a run's draws, by name. Pieces of work belong together only if theirs agree.</summary>
internal sealed class RunIdentity(IEnumerable<KeyValuePair<string, string>> values)
{
    private readonly OrderedDictionary<string, string> _values = new(values);

    public string Fingerprint => Hash(Json.Text(ToJson()));

    public string this[string name] => _values[name];

    /// <summary>The thread count is left out, as it changes no result.</summary>
    public static RunIdentity Of(SamplingOptions options, string engine) =>
        new RunIdentity([])
            .With("jthr", Product.Version)
            .With("engine", engine)
            .With("seed", options.Seed)
            .With("chains", options.Chains)
            .With("warmup", options.Warmup)
            .With("draws", options.Draws)
            .With("target_ess", options.TargetEss)
            .With("target_rhat", options.TargetRhat)
            .With("max_draws", options.MaxDraws)
            .With("adapt_delta", options.AdaptDelta)
            .With("max_depth", options.MaxDepth);

    public static RunIdentity Parse(JsonElement json) =>
        new(json.EnumerateObject().Select(item => KeyValuePair.Create(item.Name, item.Value.ToString())));

    public static string Hash(string text) =>
        Convert.ToHexStringLower(SHA256.HashData(Encoding.UTF8.GetBytes(text)));

    public RunIdentity With(string name, object? value) =>
        new([
            .. _values,
            new(name, value is null ? "default" : Convert.ToString(value, CultureInfo.InvariantCulture)!),
        ]);

    public RunIdentity Without(params string[] names) =>
        new(_values.Where(item => !names.Contains(item.Key)));

    /// <summary>The reverse of <see cref="Of"/>.</summary>
    public SamplingOptions ToOptions() =>
        new()
        {
            Seed = Number<long>("seed")!.Value,
            Chains = Number<int>("chains") is > 0 and <= 256 and var chains
                ? chains
                : throw new FormatException(),
            Warmup = Number<int>("warmup"),
            Draws = Number<int>("draws"),
            TargetEss = Number<double>("target_ess")!.Value,
            TargetRhat = Number<double>("target_rhat")!.Value,
            MaxDraws = Number<int>("max_draws")!.Value,
            AdaptDelta = Number<double>("adapt_delta"),
            MaxDepth = Number<int>("max_depth")!.Value,
        };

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

    private T? Number<T>(string name)
        where T : struct, IParsable<T> =>
        this[name] == "default" ? null
        : T.TryParse(this[name], CultureInfo.InvariantCulture, out var value) ? value
        : throw new FormatException();
}
