using JointThReg.Data.Tables;

namespace JointThReg.Report;

/// <summary>How a command names a fit's files.</summary>
/// <param name="Subjects">Null if the fit had no such file.</param>
internal sealed record FitPaths(IReadOnlyList<string> Data, string? Subjects, string Folder)
{
    /// <summary>A fit keeps its inputs' names and not their folders, so these are right where those files lie.</summary>
    public static FitPaths ByName(IEnumerable<InputFile> inputs, string folder) =>
        new(
            [.. NamesOf(inputs, "data").DefaultIfEmpty("DATA")],
            NamesOf(inputs, "subjects").FirstOrDefault(),
            folder
        );

    /// <summary>For a page that is passed on: a path can say who ran the fit and where.</summary>
    public FitPaths WithoutPlace() =>
        this with
        {
            Folder = Path.GetFileName(Path.TrimEndingDirectorySeparator(Path.GetFullPath(Folder))),
        };

    private static IEnumerable<string> NamesOf(IEnumerable<InputFile> inputs, string role) =>
        inputs.Where(input => input.Role == role).Select(input => input.Name);
}
