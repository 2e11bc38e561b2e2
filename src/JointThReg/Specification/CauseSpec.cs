namespace JointThReg.Specification;

/// <summary>One competing cause, and the codes of the event's column that mean it.</summary>
internal sealed record CauseSpec(string Name, string[] Codes)
{
    public const int Most = 4;

    /// <summary>In the order in which they are first named; none for a model with one kind of event.</summary>
    public static List<CauseSpec> Of(DataSpec data) =>
        [
            .. data
                .Causes.Select(Parse)
                .GroupBy(one => one.Name, one => one.Code, (name, codes) => new CauseSpec(name, [.. codes])),
        ];

    private static (string Name, string Code) Parse(string text) =>
        text.Split('=', 2, StringSplitOptions.TrimEntries) is [{ Length: > 0 } name, { Length: > 0 } code]
        && !name.Contains(':')
            ? (name, code)
            : throw new InputException(
                $"The cause {Spelling.Quote(text)} is not a name and a code.",
                "Write --cause NAME=CODE, such as death=2, with no colon in the name."
            );
}
