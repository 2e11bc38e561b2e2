using JointThReg.Data.Tables;

namespace JointThReg.Report;

/// <summary>How a command names a fit's files.</summary>
/// <param name="Subjects">Null if the fit had no such file.</param>
internal sealed record FitPaths(string Data, string? Subjects, string Folder)
{
    /// <summary>A fit keeps its inputs' names and not their folders, so these are right where those files lie.</summary>
    public static FitPaths ByName(IEnumerable<InputFile> inputs, string folder) =>
        new(NameOf(inputs, "data") ?? "DATA", NameOf(inputs, "subjects"), folder);

    /// <summary>For a page that is passed on: a path can say who ran the fit and where.</summary>
    public FitPaths WithoutPlace() =>
        this with
        {
            Folder = Path.GetFileName(Path.TrimEndingDirectorySeparator(Path.GetFullPath(Folder))),
        };

    private static string? NameOf(IEnumerable<InputFile> inputs, string role) =>
        inputs.FirstOrDefault(input => input.Role == role)?.Name;
}
