namespace JointThReg.Cli.Options;

/// <summary>Whether standard output is for a person or a program.</summary>
internal sealed class FormatOption : Option<string>
{
    public FormatOption()
        : base("--format")
    {
        Description = "Results to read, or as one JSON object for a program.";
        DefaultValueFactory = _ => "table";
        AcceptOnlyFromAmong("table", "json");
    }

    public bool IsJson(ParseResult parsed) => parsed.GetValue(this) == "json";
}
