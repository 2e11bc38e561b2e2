using JointThReg.Analysis.Sensitivity;

namespace JointThReg.Storage.Sensitivity;

/// <summary>One stored analysis.</summary>
/// <param name="Fingerprint">Of everything that decides its draws: model, data, sampling options and engine.</param>
internal sealed record RefitFile(string Fingerprint, Refit Result) : VersionedFile(Kind, LatestVersion)
{
    private const string Kind = "jthr-refit";
    private const int LatestVersion = 1;
    public const string Remedy = "Delete it, and run the command again to make it anew.";

    /// <summary>Null if there is no such file.</summary>
    public static RefitFile? Read(string path) =>
        File.Exists(path)
            ? JsonFile.Read<RefitFile>(path, Remedy, (Kind, LatestVersion))
                ?? throw JsonFile.Damaged(path, Remedy)
            : null;
}
