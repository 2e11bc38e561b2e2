using System.Text.Json.Serialization;

namespace JointThReg.Storage;

/// <summary>imputations.json: that a folder has a fit of each imputed copy, in a folder of its own, and pools them.</summary>
/// <param name="Column">That numbered the copies.</param>
/// <param name="Fits">For each copy, the fingerprint of the data, model and settings that its fit must have.</param>
internal sealed record ImputationsFile(string Column, IReadOnlyList<string> Fits)
    : VersionedFile(Kind, LatestVersion),
        IJsonOnDeserialized
{
    public const string Name = "imputations.json";

    private const string Kind = "jthr-imputations";
    private const int LatestVersion = 1;

    /// <summary>Null if the folder has none.</summary>
    public static ImputationsFile? Read(string folder) =>
        JsonFile.Read<ImputationsFile>(
            Path.Combine(folder, Name),
            "Restore it from a copy, or fit again into a new folder.",
            (Kind, LatestVersion)
        );

    /// <param name="copy">From 1.</param>
    public static string FolderOf(int copy) => $"imputation-{copy}";

    public void Write(string folder) => AtomicFile.WriteText(Path.Combine(folder, Name), Json.Text(this));

    void IJsonOnDeserialized.OnDeserialized() => JsonFile.Require(Column is not null && Fits is [_, ..]);
}
