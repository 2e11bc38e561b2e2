using System.Text.Json.Serialization;
using JointThReg.Analysis.Sensitivity;

namespace JointThReg.Storage.Sensitivity;

/// <summary>sensitivity.json: that the folder is a sensitivity analysis, of which fit, and with which options.</summary>
/// <param name="Fit">See <see cref="IdentityOf"/>.</param>
/// <param name="Analyses">Those that were chosen.</param>
/// <param name="Finished">Whether the folder's tables and report are whole, and of these settings.</param>
internal sealed record SensitivityFile(
    [property: JsonConverter(typeof(RunIdentityConverter))] RunIdentity Fit,
    [property: JsonConverter(typeof(RunIdentityConverter))] RunIdentity Settings,
    IReadOnlyList<string> Analyses,
    bool Finished
) : VersionedFile(Kind, LatestVersion)
{
    public const string Name = "sensitivity.json";
    private const string Kind = "jthr-sensitivity";
    private const int LatestVersion = 1;
    private const string Posterior = "posterior";

    public static SensitivityFile Of(Manifest fit, SensitivityPlan plan, string engine) =>
        new(
            IdentityOf(fit),
            RunIdentity.Of(plan.Sampling, engine).With("lag", plan.Options.Lag),
            plan.Options.Analyses,
            Finished: false
        );

    /// <summary>Null when the folder has no sensitivity.json, or has another program's.</summary>
    public static SensitivityFile? Read(string folder) =>
        JsonFile.Read<SensitivityFile>(
            Path.Combine(folder, Name),
            "Restore it from a copy, or choose another folder with --out.",
            (Kind, LatestVersion)
        );

    public void Write(string folder) => AtomicFile.WriteText(Path.Combine(folder, Name), Json.Text(this));

    public bool Describes(Manifest? fit) => fit is not null && IdentityOf(fit).ChangesFrom(Fit) is null;

    /// <summary>Whether that fit has the same model and data, though perhaps other draws.</summary>
    public bool SharesCohortWith(Manifest? fit) =>
        fit is not null && IdentityOf(fit).Without(Posterior).ChangesFrom(Fit.Without(Posterior)) is null;

    /// <summary>The hashes of a fit's model, data and draws. Those of the draws' files would not do: they state run times.</summary>
    private static RunIdentity IdentityOf(Manifest fit) =>
        new RunIdentity([])
            .With("model", fit.Files.GetValueOrDefault(FitFiles.Model))
            .With("data", fit.Files.GetValueOrDefault(FitFiles.Cohort))
            .With(
                Posterior,
                RunIdentity.Hash(
                    fit.Files.GetValueOrDefault(FitFiles.Summary)
                        + fit.Files.GetValueOrDefault(FitFiles.SubjectDraws)
                )
            );
}
