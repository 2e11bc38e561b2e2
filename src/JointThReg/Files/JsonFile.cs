using System.Text.Json;

namespace JointThReg.Files;

/// <summary>Reads back the JSON files that jthr writes.</summary>
internal static class JsonFile
{
    /// <param name="remedy">For a damaged file.</param>
    /// <param name="format">Of a <see cref="VersionedFile"/>. A later version of it than we know is refused.</param>
    /// <returns>Null if there is no such file, or if it does not name that format and so is another program's.</returns>
    public static T? Read<T>(string path, string remedy, (string Name, int Latest)? format = null)
        where T : class =>
        !File.Exists(path)
            ? null
            : Read(
                path,
                file =>
                    format is var (name, latest) && !file.HasFormat(name, latest, path)
                        ? null
                        : file.Deserialize<T>(Json.Options) ?? throw new JsonException(),
                remedy
            );

    /// <param name="parse">May throw whatever a missing key or a wrong type makes it throw.</param>
    public static T Read<T>(string path, Func<JsonElement, T> parse, string remedy)
    {
        try
        {
            return parse(JsonElement.Parse(File.ReadAllText(path)));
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
            throw Damaged(path, remedy);
        }
    }

    /// <summary>For a record to check itself as it is read: the file is damaged unless this holds.</summary>
    public static void Require(bool condition)
    {
        if (!condition)
            throw new JsonException();
    }

    public static InputException Damaged(string path, string remedy) =>
        UserFile.Refuse(path, "This file is damaged.", remedy);

    private static bool HasFormat(this JsonElement file, string format, int latest, string path)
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
        throw UserFile.Refuse(path, message, "Use a newer jthr.");
    }
}
