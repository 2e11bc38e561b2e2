using System.Security.Cryptography;
using System.Text.Json;
using JointThReg.Common;

namespace JointThReg.Output;

/// <summary>What commands read back from run.json: that the folder is a fit, which files are its own, and how it ran.</summary>
/// <param name="Files">Each file's SHA-256, by its name; null for the log, which is written to last.</param>
internal sealed record Manifest(
    IReadOnlyDictionary<string, string?> Files,
    int Chains,
    double TargetEss,
    double TargetRhat,
    IReadOnlyDictionary<string, string> Labels,
    IReadOnlyList<string> Warnings
)
{
    public const string Format = "jthr-fit";
    public const int FormatVersion = 1;

    public static string Hash(string path)
    {
        using var file = File.OpenRead(path);
        return Convert.ToHexStringLower(SHA256.HashData(file));
    }

    /// <summary>Null when the folder has no run.json, or has another program's.</summary>
    public static Manifest? Read(string folder)
    {
        var path = Path.Combine(folder, FitFiles.Run);
        if (!File.Exists(path))
            return null;
        try
        {
            using var document = JsonDocument.Parse(File.ReadAllText(path));
            var run = document.RootElement;
            if (
                run.ValueKind != JsonValueKind.Object
                || !run.TryGetProperty("format", out var format)
                || format.ToString() != Format
            )
                return null;
            if (run.GetProperty("format_version").GetInt32() is > FormatVersion and var version)
                throw Fault(
                    $"This fit has format {version}, and jthr {Product.Version} knows formats up to {FormatVersion}.",
                    "Use a newer jthr."
                );

            return Parse(run);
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
            throw Fault(
                "This file is damaged.",
                "Restore the folder from a copy, or fit again into a new folder."
            );
        }

        InputException Fault(string message, string remedy) =>
            new(new Problem(message, remedy) { File = path });
    }

    /// <summary>Whether the fit wrote this file, and it is still as the fit left it.</summary>
    public bool Owns(string folder, string name) =>
        Path.Combine(folder, name) is var path
        && File.Exists(path)
        && (
            name == FitFiles.Run
            || Files.TryGetValue(name, out var hash) && (hash is null || hash == Hash(path))
        );

    private static Manifest Parse(JsonElement run)
    {
        var sampling = run.GetProperty("sampling");
        var manifest = new Manifest(
            run.GetProperty("files")
                .EnumerateObject()
                .ToDictionary(file => file.Name, file => file.Value.GetString()),
            sampling.GetProperty("chains").GetInt32(),
            sampling.GetProperty("target_ess").GetDouble(),
            sampling.GetProperty("target_rhat").GetDouble(),
            run.GetProperty("variables")
                .EnumerateObject()
                .ToDictionary(label => label.Name, label => label.Value.ToString()),
            [.. run.GetProperty("warnings").EnumerateArray().Select(warning => warning.ToString())]
        );
        return manifest.Chains > 0 && manifest.Files.Keys.All(StaysInside)
            ? manifest
            : throw new FormatException();
    }

    private static bool StaysInside(string name) =>
        name.IndexOfAny(['\\', ':', '\0']) < 0
        && name.Split('/').All(part => part is not ("" or "." or ".."));
}
