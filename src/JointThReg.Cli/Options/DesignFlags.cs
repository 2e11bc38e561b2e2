using JointThReg.Simulation;

namespace JointThReg.Cli.Options;

/// <summary>The flags that say which synthetic cohorts to make.</summary>
internal sealed class DesignFlags
{
    private readonly Option<string> _design = new("--design")
    {
        Description = $"{string.Join(", ", Designs.Names)}, or a design file.",
        HelpName = "NAME_OR_FILE",
        Required = true,
    };
    private readonly Option<int?> _size = new("--size")
    {
        Description = "The number of subjects. Default: the design's.",
        HelpName = "N",
    };

    public void AddTo(Command command) => command.AddAll(_design, _size);

    public (Design Design, int Size) Read(ParseResult parsed)
    {
        var design = Designs.Load(parsed.GetRequiredValue(_design));
        var size = parsed.GetValue(_size) ?? design.Size;
        Simulator.RequireSize(size);
        return (design, size);
    }
}
