using JointThReg.Data.Tables;
using JointThReg.Specification;

namespace JointThReg.Data;

/// <summary>The files that hold a cohort. Each is opened once and may be read often, as a pipe could not be.</summary>
/// <param name="open">Gives a path's bytes, for a caller to whom some path means standard input.</param>
internal sealed class DataFiles(
    IReadOnlyList<string> data,
    string? subjects,
    Func<string, Stream>? open = null
) : IDisposable
{
    private readonly Stream?[] _bytes = new Stream?[data.Count + 1];

    public IReadOnlyList<string> Data => data;

    public string? Subjects => subjects;

    /// <summary>The names in DATA's headers, once they have been opened.</summary>
    public IReadOnlyList<string> Names { get; private set; } = [];

    /// <summary>Every file at its header.</summary>
    public OpenTables Open(ModelSpec spec, Findings findings)
    {
        if (subjects is null && spec.Data.SubjectsSheet is not null)
            throw new InputException(
                "A sheet of subjects is named, but no file.",
                "Add --subjects FILE, which may be DATA again."
            );
        var tables = new List<FileTable>();
        try
        {
            foreach (var (i, path) in data.Append(subjects).OfType<string>().Index())
            {
                var (bytes, isData) = (_bytes[i] ??= (open ?? UserFile.Open)(path), i < data.Count);
                var file = TableFile.Open(
                    new BorrowedStream(bytes),
                    path,
                    isData ? "data" : "subjects",
                    spec,
                    findings
                );
                tables.Add(new(file, path));
                if (
                    isData
                    && tables.Find(other => other.File.Sha256 == file.File.Sha256) is { } twin
                    && twin != tables[i]
                )
                    throw UserFile.Refuse(
                        path,
                        $"This file is the same as {twin.Path}, so each visit would count twice.",
                        "Name it once."
                    );
            }
            Names = [.. tables[..data.Count].SelectMany(table => table.Header)];
            return new(this, tables[..data.Count], subjects is null ? null : tables[^1]);
        }
        catch
        {
            tables.ForEach(table => table.Dispose());
            throw;
        }
    }

    public void Dispose() => Array.ForEach(_bytes, bytes => bytes?.Dispose());
}
