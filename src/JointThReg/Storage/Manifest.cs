using System.Security.Cryptography;
using System.Text.Json.Nodes;
using System.Text.Json.Serialization;
using JointThReg.Data;
using JointThReg.Data.Tables;
using JointThReg.Specification;

namespace JointThReg.Storage;

/// <summary>
/// run.json: that the folder is a fit, which files are its own, and how it ran. A property with an internal setter is
/// written for the user and never read back, so earlier fits need not have it.
/// </summary>
internal sealed record Manifest() : VersionedFile(Kind, LatestVersion), IJsonOnDeserialized
{
    private const string Kind = "jthr-fit";

    /// <summary>
    /// Format 2 is format 1 with a two-stage method, which a reader of format 1 would take for the joint model. Format 3 is
    /// either with an extended model, whose keys and data earlier readers do not know. Format 4, which every fit now has,
    /// is any of them with version 2 of cohort.bin.
    /// </summary>
    private const int LatestVersion = 4;

    public required Software Versions { get; init; }

    public required Sampler Engine { get; init; }

    /// <summary>The earliest fits have no such key, and are joint.</summary>
    [JsonIgnore(Condition = JsonIgnoreCondition.Never)]
    public FitMethod Method { get; init; }

    public required long Seed { get; init; }

    public required JsonObject Sampling { get; init; }

    public IEnumerable<InputFile>? Inputs { get; internal init; }

    public JsonObject? Counts { get; internal init; }

    public IReadOnlyList<SampleStep>? Sample { get; internal init; }

    public object? Timings { get; internal init; }

    public required Diagnostics Diagnostics { get; init; }

    /// <summary>Each variable's label, by its name.</summary>
    public required IReadOnlyDictionary<string, string> Variables { get; init; }

    public IReadOnlyList<string>? Notes { get; internal init; }

    public required IReadOnlyList<string> Warnings { get; init; }

    /// <summary>Each file's SHA-256, by its name; null for the log, which is written to last.</summary>
    public required IReadOnlyDictionary<string, string?> Files { get; init; }

    [JsonIgnore(Condition = JsonIgnoreCondition.WhenWritingNull)]
    public Diagnostics? FirstStageDiagnostics { get; init; }

    /// <summary>Null until the user has chosen.</summary>
    [JsonIgnore(Condition = JsonIgnoreCondition.WhenWritingNull)]
    public ReportOptions? Report { get; init; }

    internal int Chains => (int?)Sampling["chains"] ?? 0;

    internal (double Ess, double Rhat) Targets =>
        ((double?)Sampling["target_ess"] ?? double.NaN, (double?)Sampling["target_rhat"] ?? double.NaN);

    internal ReportOptions LastReport =>
        Report is null
            ? new()
            : Report with
            {
                Trajectories = Math.Clamp(Report.Trajectories, 0, ReportOptions.MaxTrajectories),
            };

    public static string Hash(string path)
    {
        using var file = File.OpenRead(path);
        return Convert.ToHexStringLower(SHA256.HashData(file));
    }

    /// <summary>Null when the folder has no run.json, or has another program's.</summary>
    public static Manifest? Read(string folder) =>
        JsonFile.Read<Manifest>(
            Path.Combine(folder, FitFiles.Run),
            "Restore the folder from a copy, or fit again into a new folder.",
            (Kind, LatestVersion)
        );

    /// <summary>Whether the fit wrote this file, and it is still as the fit left it.</summary>
    public bool Owns(string folder, string name) =>
        Path.Combine(folder, name) is var path
        && File.Exists(path)
        && (
            name == FitFiles.Run
            || Files.TryGetValue(name, out var hash) && (hash is null || hash == Hash(path))
        );

    void IJsonOnDeserialized.OnDeserialized() =>
        JsonFile.Require(
            Chains > 0
                && !double.IsNaN(Targets.Ess + Targets.Rhat + (Report?.CheckTimes?.Sum() ?? 0))
                && Variables.Values.All(label => label is not null)
                && Files.Keys.All(StaysInside)
        );

    public static bool StaysInside(string name) =>
        name.IndexOfAny(['\\', ':', '\0']) < 0
        && name.Split('/').All(part => part is not ("" or "." or ".."));

    public sealed record Software(string Jthr, string Dotnet, string Platform);

    public sealed record Sampler(string Name, string Version);
}
