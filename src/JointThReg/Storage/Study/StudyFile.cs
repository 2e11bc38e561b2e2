using System.Text.Json;
using System.Text.Json.Nodes;
using System.Text.Json.Serialization;
using JointThReg.Simulation.Study;
using JointThReg.Specification;

namespace JointThReg.Storage.Study;

/// <summary>study.json: what was planned, and all that summarising the replicates needs.</summary>
/// <param name="Design">Its name, without any folder.</param>
internal sealed record StudyFile(
    string Design,
    int Replicates,
    IReadOnlyList<FitMethod> Methods,
    [property: JsonConverter(typeof(RunIdentityConverter))] RunIdentity Settings,
    [property: JsonPropertyName("truth")] IReadOnlyList<TrueValue> Truths
) : VersionedFile(Kind, LatestVersion), IJsonOnDeserialized
{
    public const string Name = "study.json";
    private const string Kind = "jthr-study";
    private const int LatestVersion = 1;

    /// <summary>Each replicate by each method, in the order in which they are run.</summary>
    internal IEnumerable<(int Number, FitMethod Method)> Pieces =>
        Enumerable.Range(1, Replicates).SelectMany(_ => Methods, (number, method) => (number, method));

    public bool Includes(StudyFile other) =>
        Replicates >= other.Replicates && !other.Methods.Except(Methods).Any();

    public static StudyFile Of(StudyPlan plan, string engine) =>
        new(
            Path.GetFileName(plan.Design.Name),
            plan.Replicates,
            plan.Methods,
            RunIdentity
                .Of(plan.Sampling, engine)
                .With("design", RunIdentity.Hash(plan.Design.Text))
                .With("size", plan.Size)
                .With("priors", plan.Design.Spec.Priors.Set.ToString().ToLowerInvariant()),
            TrueValue.Of(plan.Design)
        );

    /// <summary>Null when the folder has no study.json, or has another program's.</summary>
    public static StudyFile? Read(string folder) =>
        JsonFile.Read<StudyFile>(
            Path.Combine(folder, Name),
            "Restore it from a copy, or run the study into a new folder.",
            (Kind, LatestVersion)
        );

    void IJsonOnDeserialized.OnDeserialized() =>
        JsonFile.Require(
            this is { Replicates: >= 1 and <= StudyPlan.MaxReplicates, Methods.Count: > 0, Truths.Count: > 0 }
                && ((string[])["size", "priors", "seed"]).All(shown => Settings[shown] != "")
        );
}
