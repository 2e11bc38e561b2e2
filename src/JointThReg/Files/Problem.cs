namespace JointThReg.Files;

/// <summary>One fault in the user's input: where it is, what is wrong and what to do about it.</summary>
internal sealed record Problem(string Message, string Remedy)
{
    public string? File { get; init; }

    /// <summary>The row as a spreadsheet or an editor numbers it: the header is row 1.</summary>
    public int? Row { get; init; }

    public string? Column { get; init; }

    public override string ToString()
    {
        string?[] parts =
        [
            File,
            Row is null ? null : $"row {Row}",
            Column is null ? null : $"column '{Column}'",
        ];
        var place = string.Join(", ", parts.OfType<string>());
        return place.Length == 0 ? $"{Message} {Remedy}" : $"{place}: {Message} {Remedy}";
    }
}
