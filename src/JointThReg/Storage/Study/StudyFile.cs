using System.Text.Json;
using System.Text.Json.Nodes;
using JointThReg.Files;
using JointThReg.Simulation.Study;
using JointThReg.Specification;

namespace JointThReg.Storage.Study;

/// <summary>study.json: what was planned, and all that summarising the replicates needs.</summary>
/// <param name="Design">Its name, without any folder.</param>
internal sealed record StudyFile(
    string Design,
    int Replicates,
    IReadOnlyList<FitMethod> Methods,
    RunIdentity Settings,
    IReadOnlyList<TrueValue> Truths
)
{
    public const string Name = "study.json";
    private const string Format = "jthr-study";
    private const int FormatVersion = 1;

    /// <summary>Each replicate by each method, in the order in which they are run.</summary>
    public IEnumerable<(int Number, FitMethod Method)> Pieces =>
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
            TrueValue.Of(plan.Design.Truth)
        );

    /// <summary>Null when the folder has no study.json, or has another program's.</summary>
    public static StudyFile? Read(string folder) =>
        Path.Combine(folder, Name) is var path && File.Exists(path)
            ? JsonFile.Read(
                path,
                file => file.HasFormat(Format, FormatVersion, path) ? Parse(file) : null,
                "Restore it from a copy, or run the study into a new folder."
            )
            : null;

    public string Text() =>
        Json.Text(
            new JsonObject
            {
                ["format"] = Format,
                ["format_version"] = FormatVersion,
                ["design"] = Design,
                ["replicates"] = Replicates,
                ["methods"] = Json.Of(Methods.Select(FitMethods.Name)),
                ["settings"] = Settings.ToJson(),
                ["truth"] = new JsonArray([
                    .. Truths.Select(truth => new JsonObject
                    {
                        ["variable"] = truth.Variable,
                        ["label"] = truth.Label,
                        ["value"] = truth.Value,
                    }),
                ]),
            }
        );

    private static StudyFile Parse(JsonElement file)
    {
        var study = new StudyFile(
            file.GetProperty("design").ToString(),
            file.GetProperty("replicates").GetInt32(),
            [.. file.Texts("methods").Select(name => FitMethods.Parse(name) ?? throw new FormatException())],
            RunIdentity.Parse(file.GetProperty("settings")),
            [
                .. file.GetProperty("truth")
                    .EnumerateArray()
                    .Select(truth => new TrueValue(
                        truth.GetProperty("variable").ToString(),
                        truth.GetProperty("label").ToString(),
                        truth.Number("value")
                    )),
            ]
        );
        string[] shown = [study.Settings["size"], study.Settings["priors"], study.Settings["seed"]];
        return
            study
                is { Replicates: >= 1 and <= StudyPlan.MaxReplicates, Methods.Count: > 0, Truths.Count: > 0 }
            && !shown.Contains("")
            ? study
            : throw new FormatException();
    }
}
