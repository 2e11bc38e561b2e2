using System.Text.Json;

namespace JointThReg.Files;

/// <summary>Reads back the JSON files that jthr writes.</summary>
internal static class JsonFile
{
    /// <param name="parse">May throw whatever a missing key or a wrong type makes it throw.</param>
    /// <param name="remedy">For a damaged file.</param>
    public static T Read<T>(string path, Func<JsonElement, T> parse, string remedy)
    {
        try
        {
            using var document = JsonDocument.Parse(File.ReadAllText(path));
            return parse(document.RootElement);
        }
        catch (Exception exception)
            when (exception
                    is JsonException
                        or KeyNotFoundException
                        or InvalidOperationException
                        or FormatException
                        or ArgumentException
            )
        {
            throw new InputException(new Problem("This file is damaged.", remedy) { File = path });
        }
    }

    /// <summary>Whether this is a file of ours in the named format. A later version of it than we know is refused.</summary>
    public static bool HasFormat(this JsonElement file, string format, int latest, string path)
    {
        if (
            file.ValueKind != JsonValueKind.Object
            || !file.TryGetProperty("format", out var own)
            || own.ToString() != format
        )
            return false;
        if (file.GetProperty("format_version").GetInt32() is var version && version <= latest)
            return true;
        var message =
            $"This {format["jthr-".Length..]} has format {version}, and jthr {Product.Version} knows formats up to {latest}.";
        throw new InputException(new Problem(message, "Use a newer jthr.") { File = path });
    }

    /// <summary>NaN for null, as <see cref="Json.Number"/> writes it.</summary>
    public static double Number(this JsonElement parent, string key) =>
        parent.GetProperty(key) is { ValueKind: not JsonValueKind.Null } value
            ? value.GetDouble()
            : double.NaN;

    public static string[] Texts(this JsonElement parent, string key) =>
        [.. parent.GetProperty(key).EnumerateArray().Select(item => item.ToString())];
}
