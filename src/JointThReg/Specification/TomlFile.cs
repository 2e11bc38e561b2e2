using Tomlyn;
using Tomlyn.Parsing;
using Tomlyn.Syntax;

namespace JointThReg.Specification;

/// <summary>Reads TOML as settings that remember their lines, which Tomlyn's own object model does not.</summary>
internal sealed class TomlFile
{
    private const int MaxBytes = 1 << 20;

    private readonly string _name;

    private TomlFile(string name) => _name = name;

    public static SettingTable Read(string path) => Parse(ReadText(path), path);

    public static SettingTable Read(Stream file, string path) => Parse(ReadText(file, path), path);

    public static string ReadText(string path)
    {
        using var file = UserFile.Open(path);
        return ReadText(file, path);
    }

    private static string ReadText(Stream file, string path)
    {
        using var reader = new UserText(file, path, MaxBytes, TooLarge).Open();
        return reader.ReadToEnd();
    }

    /// <param name="name">What messages call the text.</param>
    public static SettingTable Parse(string text, string name)
    {
        const string Remedy = "The file must be TOML: key = value on each line, and text in straight quotes.";
        var file = new TomlFile(name);
        text = text.Replace("\r\n", "\n").Replace('\r', '\n');
        if (text.IndexOf(UserText.Undecodable) is >= 0 and var at)
            throw UserFile.Refuse(
                $"{name}, line {text.AsSpan(0, at).Count('\n') + 1}",
                "The line is not UTF-8 text.",
                "Save the file as UTF-8."
            );
        try
        {
            var document = SyntaxParser.Parse(text, name);
            // What follows the first syntax error is mostly its echo.
            if (document.Diagnostics.FirstOrDefault(d => d.Kind == DiagnosticMessageKind.Error) is { } error)
                throw UserFile.Refuse(file.Place(error.Span), error.Message.TrimEnd('.') + ".", Remedy);
            return file.Convert(document);
        }
        catch (TomlException exception)
        {
            // Tomlyn's own words for this name a setting of its code.
            throw exception.Message.Contains("MaxDepth", StringComparison.Ordinal)
                ? UserFile.Refuse(
                    name,
                    "Lists or tables are nested too deeply.",
                    "Look for brackets that are opened and not closed."
                )
                : UserFile.Refuse(name, exception.Message, Remedy);
        }
    }

    private static InputException TooLarge(string path) =>
        UserFile.Refuse(path, "The file is over 1 MB, too large for a model file.", "Check its name.");

    private SettingTable Convert(DocumentSyntax document)
    {
        var root = Fill(new SettingTable(_name), document.KeyValues);
        foreach (var header in document.Tables)
        {
            var (parent, key, place) = Locate(root, header.Name!);
            if (header is TableArraySyntax)
            {
                if (parent[key] is null)
                    parent.Add(new Setting(key, new List<Setting>(), place));
                ((List<Setting>)parent[key]!.Items()).Add(new Setting(key, new SettingTable(place), place));
            }
            Fill(Child(parent, key, place), header.Items);
        }
        return root;
    }

    private SettingTable Fill(SettingTable table, IEnumerable<KeyValueSyntax> pairs)
    {
        foreach (var pair in pairs)
        {
            var (parent, key, _) = Locate(table, pair.Key!);
            parent.Add(Convert(key, pair.Value!, Place(pair.Key!.Span)));
        }
        return table;
    }

    private Setting Convert(string key, ValueSyntax syntax, string place)
    {
        object? value = syntax switch
        {
            StringValueSyntax text => text.Value ?? "",
            IntegerValueSyntax whole => whole.Value,
            FloatValueSyntax number => number.Value,
            BooleanValueSyntax truth => truth.Value,
            ArraySyntax list => list.Items.Select(i => Convert(key, i.Value!, Place(i.Value!.Span))).ToList(),
            InlineTableSyntax table => Fill(new SettingTable(place), table.Items.Select(i => i.KeyValue!)),
            _ => null,
        };
        return new Setting(key, value, place);
    }

    /// <summary>Follows a dotted key to the table that holds its last part.</summary>
    private (SettingTable Parent, string Key, string Place) Locate(SettingTable table, KeySyntax syntax)
    {
        var (key, place) = (Text(syntax.Key), Place(syntax.Span));
        foreach (var part in syntax.DotKeys)
            (table, key) = (Child(table, key, place), Text(part.Key));
        return (table, key, place);
    }

    private static SettingTable Child(SettingTable parent, string key, string place)
    {
        if (parent[key] is null)
            parent.Add(new Setting(key, new SettingTable(place), place));
        return (parent[key]!.Value is List<Setting> and [.., var last] ? last : parent[key]!).Table();
    }

    private static string Text(BareKeyOrStringValueSyntax? key) =>
        (key is BareKeySyntax bare ? bare.Key?.Text : (key as StringValueSyntax)?.Value) ?? "";

    private string Place(SourceSpan span) => $"{_name}, line {span.Start.Line + 1}";
}
