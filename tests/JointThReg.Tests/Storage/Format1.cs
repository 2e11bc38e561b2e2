namespace JointThReg.Tests.Storage;

/// <summary>The stored fit of format 1, and the synthetic cohort that it is of.</summary>
internal static class Format1
{
    public static string Data { get; } = Repo.Reference(Path.Combine("format-1", "synthetic.csv"));

    /// <summary>Copies the fit, without its data, to <c>fit</c> in the folder.</summary>
    public static string CopyTo(TempFolder folder)
    {
        folder.CopyReference("format-1/fit", "fit");
        return folder["fit"];
    }
}
