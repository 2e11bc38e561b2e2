namespace JointThReg.Cli.Options;

/// <summary>DATA: one file or several.</summary>
internal sealed class DataArgument : Argument<string[]>
{
    public DataArgument(string description)
        : base("DATA")
    {
        (Description, Arity) = (
            $"{description} Several files are joined by id and time; - is standard input.",
            ArgumentArity.OneOrMore
        );
        // A mistyped flag would otherwise be taken for one more file.
        Validators.Add(result =>
        {
            foreach (
                var token in result.Tokens.Where(token =>
                    token.Value is ['-', _, ..] && !File.Exists(token.Value)
                )
            )
                result.AddError($"Unrecognized command or argument '{token.Value}'.");
        });
    }

    public string[] Paths(ParseResult parsed) =>
        [.. parsed.GetRequiredValue(this).Select(path => ModelOptions.Place(path)!)];
}
