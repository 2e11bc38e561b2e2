using JointThReg.Data.Tables;

namespace JointThReg.Data;

/// <summary>One reading of the <see cref="DataFiles"/>.</summary>
internal sealed record OpenTables(DataFiles Source, IReadOnlyList<FileTable> Data, FileTable? Subjects)
    : IDisposable
{
    public FileTable[] All => Subjects is null ? [.. Data] : [.. Data, Subjects];

    public void Dispose() => Array.ForEach(All, table => table.Dispose());
}
