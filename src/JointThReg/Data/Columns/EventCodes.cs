using JointThReg.Data.Tables;

namespace JointThReg.Data.Columns;

/// <summary>The codes of an event column that mean the event: those that the user named, or else 1, TRUE and yes.</summary>
internal sealed class EventCodes(TextColumn column, IEnumerable<string> typed)
{
    /// <summary>A comma parts two codes, unless some cell holds the whole text.</summary>
    public IReadOnlyList<string> Named { get; } =
    [.. typed.SelectMany(text => Split(text, column)).Distinct()];

    public bool IsEvent(string cell) =>
        Named.Count == 0 ? Cell.Truth(cell) == true : Named.Any(code => Cell.Matches(cell, code));

    private static string[] Split(string text, TextColumn column)
    {
        var parts = text.Split(',', StringSplitOptions.TrimEntries | StringSplitOptions.RemoveEmptyEntries);
        return parts.Length < 2 || column.Cells.Distinct().Any(cell => Cell.Matches(cell, text))
            ? [text]
            : parts;
    }
}
