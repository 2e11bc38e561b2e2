using JointThReg.Data.Tables;

namespace JointThReg.Data.Layouts;

/// <summary>
/// One way in which a file's row holds a visit: a numbered set of columns, a form with its own time, or one test. The
/// pieces of all files are stacked, and those of one subject and time are joined.
/// </summary>
/// <param name="Time">The name or stem of its times' column; null for the piece that has only the subject's own cells.</param>
/// <param name="Markers">Those that it holds.</param>
/// <param name="Find">The place in the file's header of the column that gives a name's cells; null if none does.</param>
internal sealed record Piece(
    FileTable File,
    VisitLabel Label,
    string? Time,
    IReadOnlyList<string> Markers,
    Func<string, int?> Find
)
{
    /// <summary>If given, the piece is only in the rows whose code there is its one marker's name.</summary>
    public TextColumn? Tests { get; init; }

    /// <summary>Whether it has numbered columns, whose times may be in another file.</summary>
    public bool IsNumbered => Label != VisitLabel.None;

    public TextColumn? Select(string? name) =>
        name is not null && Find(name) is { } index ? File.Select(index) : null;
}
