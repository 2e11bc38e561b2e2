namespace JointThReg.Cli;

/// <summary>A command whose help ends with example command lines.</summary>
internal sealed class ExampleCommand(string name, string description, params string[] examples)
    : Command(name, description)
{
    public IReadOnlyList<string> Examples { get; } = examples;
}
