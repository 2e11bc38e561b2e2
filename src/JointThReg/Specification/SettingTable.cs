namespace JointThReg.Specification;

/// <summary>A table of a TOML file, or the options after a flag's column, in the order written.</summary>
internal sealed class SettingTable(string place)
{
    private readonly OrderedDictionary<string, Setting> _settings = [];

    public IEnumerable<Setting> All => _settings.Values;

    public Setting? this[string key] => _settings.GetValueOrDefault(key);

    public Setting Required(string key) =>
        this[key]
        ?? throw new InputException(new Problem($"'{key}' is missing.", "Add it.") { File = place });

    public void Add(Setting setting)
    {
        if (!_settings.TryAdd(setting.Key, setting))
            throw setting.Error($"{Spelling.Quote(setting.Key)} is given twice.", "Keep one.");
    }

    /// <summary>Refuses every other key: one that was mistyped would otherwise change nothing, unnoticed.</summary>
    public SettingTable Allow(params string[] keys)
    {
        List<Problem> problems =
        [
            .. All.Where(setting => !keys.Contains(setting.Key))
                .Select(setting => new Problem(
                    $"{Spelling.Quote(setting.Key)} is not a known key here.",
                    Spelling.Suggest(setting.Key, keys)
                )
                {
                    File = setting.Place,
                }),
        ];
        return problems.Count == 0 ? this : throw new InputException(problems);
    }

    /// <summary>Reads each <see cref="Key"/> of <typeparamref name="T"/>, and refuses keys beyond those and the others.</summary>
    public T Read<T>(params string[] others)
        where T : new() => Read(new T(), others);

    /// <param name="usual">Gives the keys that the table does not.</param>
    public T Read<T>(T usual, params string[] others)
    {
        Allow([.. others, .. Key.Of<T>().Select(key => key.Name)]);
        return Key.Of<T>()
            .Aggregate(usual, (read, key) =>
                this[key.Name] is { } setting ? key.With(read, key.Read(setting)) : read
            );
    }
}
