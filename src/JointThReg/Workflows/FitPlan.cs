using System.Security.Cryptography;
using System.Text.Json;
using System.Text.Json.Nodes;
using System.Text.Json.Serialization;
using JointThReg.Data;
using JointThReg.Data.Tables;
using JointThReg.Sampling;
using JointThReg.Specification;
using JointThReg.Storage;

namespace JointThReg.Workflows;

/// <summary>plan.json: what a fit's checkpoints belong to, and what finishing it needs besides its cohort.</summary>
internal sealed record FitPlan(
    [property: JsonConverter(typeof(RunIdentityConverter))] RunIdentity Settings,
    IReadOnlyList<string> Notes,
    IReadOnlyList<string> Warnings,
    IReadOnlyList<InputFile> Inputs
) : VersionedFile(Kind, LatestVersion), IJsonOnDeserialized
{
    private const string Kind = "jthr-plan";
    private const int LatestVersion = 1;
    private const string Remedy = "Delete the folder that holds it, and fit again.";

    /// <summary>As in <see cref="ReportOptions"/>. It changes no draw, so it is none of the settings.</summary>
    [JsonIgnore(Condition = JsonIgnoreCondition.WhenWritingDefault)]
    public bool NoAssumptionChecks { get; init; }

    internal FitMethod Method => FitMethods.Parse(Settings["method"]) ?? throw new FormatException();

    internal RunIdentity Fixed => Settings.Fixed;

    /// <summary>Whether it could stop before the other would have.</summary>
    public bool AsksLessThan(FitPlan other)
    {
        var (own, theirs) = (Settings.ToOptions(), other.Settings.ToOptions());
        return (own.Draws, theirs.Draws) is (null, null)
            ? own.TargetEss < theirs.TargetEss
                || own.TargetRhat > theirs.TargetRhat
                || own.MaxDraws < theirs.MaxDraws
            : !(own.Draws >= theirs.Draws);
    }

    /// <summary>Whether that engine can go on with the chains.</summary>
    public bool IsFor(ISamplingEngine engine) =>
        (engine.Name, VersionOf(engine)) == (Settings["engine"], Settings["engine_version"]);

    public static FitPlan Of(
        LoadedCohort input,
        FitMethod method,
        SamplingOptions options,
        ISamplingEngine engine
    )
    {
        var settings = RunIdentity
            .Of(options, engine.Name)
            .With("engine_version", VersionOf(engine))
            .With("method", method.Name())
            .With("model", RunIdentity.OfModel(ModelFile.Write(input.Cohort.Spec)))
            .With("data", CohortFile.Fingerprint(input.Cohort));
        return new(settings, input.Notes, input.Warnings, input.Inputs);
    }

    /// <summary>Null if there is no such file.</summary>
    public static FitPlan? Read(string path) =>
        File.Exists(path)
            ? JsonFile.Read<FitPlan>(path, Remedy, (Kind, LatestVersion))
                ?? throw JsonFile.Damaged(path, Remedy)
            : null;

    private static string VersionOf(ISamplingEngine engine) =>
        engine.Name == "builtin" ? RunIdentity.Lineage : engine.Version;

    /// <summary>Read now, so that a fault in any of them is reported as this file's.</summary>
    void IJsonOnDeserialized.OnDeserialized() =>
        _ = (Method, Settings.ToOptions(), Settings["engine"], Settings["engine_version"]);
}
