using System.Text.RegularExpressions;
using JointThReg.Analysis.Sensitivity;
using JointThReg.Specification;

namespace JointThReg.Storage.Sensitivity;

/// <summary>
/// The analyses that have ended, a file for each. A file is named after all that decides its draws, so a run with other
/// options can neither overwrite it nor take it for its own.
/// </summary>
/// <param name="sampling">The options and the engine.</param>
internal sealed partial class RefitStore(string folder, RunIdentity sampling)
{
    public const string FolderName = "analyses";

    /// <summary>Deletes every stored analysis, and no file of the user's.</summary>
    public static void Clear(string folder)
    {
        if (Path.Combine(folder, FolderName) is var own && Directory.Exists(own))
            foreach (
                var path in Directory.GetFiles(own).Where(path => OwnName().IsMatch(Path.GetFileName(path)))
            )
                File.Delete(path);
    }

    public void Add(Variant variant, Refit refit)
    {
        var (path, fingerprint) = PlaceOf(variant);
        Directory.CreateDirectory(Path.GetDirectoryName(path)!);
        AtomicFile.WriteText(path, Json.Text(new RefitFile(fingerprint, refit)));
    }

    /// <summary>Null if it has not ended.</summary>
    public Refit? Find(Variant variant)
    {
        var (path, fingerprint) = PlaceOf(variant);
        return RefitFile.Read(path) is not { } file ? null
            : (file.Fingerprint, file.Result.Analysis) == (fingerprint, variant.Name) ? file.Result
            : throw UserFile.Refuse(
                path,
                "This file holds another analysis than its name says.",
                RefitFile.Remedy
            );
    }

    [GeneratedRegex(@"^[a-z_]+-[0-9a-f]{12}\.json$")]
    private static partial Regex OwnName();

    private (string Path, string Fingerprint) PlaceOf(Variant variant)
    {
        // The unit in which times are shown decides how the effects' time is rounded.
        var factor = ShownTime.OfEvent(variant.Cohort!.Spec).Factor;
        var fingerprint = (factor == 1 ? sampling : sampling.With("time_factor", factor))
            .With("model", RunIdentity.OfModel(ModelFile.Write(variant.Cohort.Spec)))
            .With("data", CohortFile.Fingerprint(variant.Cohort))
            .Fingerprint;
        return (Path.Combine(folder, FolderName, $"{variant.Name}-{fingerprint[..12]}.json"), fingerprint);
    }
}
