using System.Security.Cryptography;
using System.Text.Json;
using JointThReg.Files;
using JointThReg.Specification;

namespace JointThReg.Storage;

/// <summary>What commands read back from run.json: that the folder is a fit, which files are its own, and how it ran.</summary>
/// <param name="Files">Each file's SHA-256, by its name; null for the log, which is written to last.</param>
internal sealed record Manifest(
    IReadOnlyDictionary<string, string?> Files,
    int Chains,
    double TargetEss,
    double TargetRhat,
    IReadOnlyDictionary<string, string> Labels,
    IReadOnlyList<string> Warnings,
    Provenance Run,
    ReportOptions Report
)
{
    public const string Format = "jthr-fit";

    /// <summary>
    /// Format 2 is format 1 with a two-stage method, which a reader of format 1 would take for the joint model. Format 3 is
    /// either with an extended model, whose keys and data earlier readers do not know.
    /// </summary>
    private const int LatestVersion = 3;

    public FitMethod Method { get; init; }

    public bool Failed { get; init; }

    public (bool TargetsMet, bool Failed) FirstStage { get; init; }

    public static int VersionOf(FitMethod method, ModelSpec spec) =>
        spec.IsExtended ? 3
        : method == FitMethod.Joint ? 1
        : 2;

    public static string Hash(string path)
    {
        using var file = File.OpenRead(path);
        return Convert.ToHexStringLower(SHA256.HashData(file));
    }

    /// <summary>Null when the folder has no run.json, or has another program's.</summary>
    public static Manifest? Read(string folder) =>
        Path.Combine(folder, FitFiles.Run) is var path && File.Exists(path)
            ? JsonFile.Read(
                path,
                run => run.HasFormat(Format, LatestVersion, path) ? Parse(run) : null,
                "Restore the folder from a copy, or fit again into a new folder."
            )
            : null;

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
            run.Texts("warnings"),
            new(
                run.GetProperty("versions").GetProperty("jthr").ToString(),
                run.GetProperty("engine").GetProperty("name").ToString(),
                run.GetProperty("engine").GetProperty("version").ToString(),
                run.GetProperty("seed").GetInt64()
            ),
            run.TryGetProperty("report", out var report) ? ParseReport(report) : new()
        )
        {
            Method = run.TryGetProperty("method", out var method)
                ? FitMethods.Parse(method.GetString()) ?? throw new FormatException()
                : FitMethod.Joint,
            FirstStage = run.TryGetProperty("first_stage_diagnostics", out var first)
                ? (first.GetProperty("targets_met").GetBoolean(), first.GetProperty("failed").GetBoolean())
                : (true, false),
            Failed = run.GetProperty("diagnostics").GetProperty("failed").GetBoolean(),
        };
        return manifest.Chains > 0 && manifest.Files.Keys.All(StaysInside)
            ? manifest
            : throw new FormatException();
    }

    private static ReportOptions ParseReport(JsonElement report) =>
        new()
        {
            CheckTimes = report.GetProperty("check_times") is { ValueKind: not JsonValueKind.Null } times
                ? [.. times.EnumerateArray().Select(time => time.GetDouble())]
                : null,
            Trajectories = Math.Clamp(
                report.GetProperty("trajectories").GetInt32(),
                0,
                ReportOptions.MaxTrajectories
            ),
        };

    private static bool StaysInside(string name) =>
        name.IndexOfAny(['\\', ':', '\0']) < 0
        && name.Split('/').All(part => part is not ("" or "." or ".."));
}
