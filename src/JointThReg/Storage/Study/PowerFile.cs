using System.Text.Json.Serialization;

namespace JointThReg.Storage.Study;

/// <summary>power.json: that a folder has a study of each size, in a folder of its own.</summary>
/// <param name="Sizes">Rising.</param>
/// <param name="Power">The one for which the size is wanted.</param>
internal sealed record PowerFile(IReadOnlyList<int> Sizes, double Power)
    : VersionedFile(Kind, LatestVersion),
        IJsonOnDeserialized
{
    public const string Name = "power.json";

    private const string Kind = "jthr-power-study";
    private const int LatestVersion = 1;

    /// <summary>Null if the folder has none.</summary>
    public static PowerFile? Read(string folder) =>
        JsonFile.Read<PowerFile>(
            Path.Combine(folder, Name),
            "Restore it from a copy, or run the study into a new folder.",
            (Kind, LatestVersion)
        );

    public static string FolderOf(string folder, int size) => Path.Combine(folder, $"size-{size}");

    public void Write(string folder)
    {
        Directory.CreateDirectory(folder);
        AtomicFile.WriteText(Path.Combine(folder, Name), Json.Text(this));
    }

    void IJsonOnDeserialized.OnDeserialized() =>
        JsonFile.Require(
            Sizes is [> 0, ..] && Sizes.SequenceEqual(Sizes.Distinct().Order()) && Power is >= 0.5 and < 1
        );
}
