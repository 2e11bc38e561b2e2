using System.Globalization;
using JointThReg.Simulation;
using JointThReg.Specification;
using JointThReg.Workflows;

namespace JointThReg.Cli.Options;

/// <summary>The flags that say which synthetic cohorts to make.</summary>
internal sealed class DesignFlags
{
    private readonly Option<string> _design = new("--design")
    {
        Description = $"{string.Join(", ", Designs.Names)}, a design file, or the folder of a pilot's fit.",
        HelpName = "NAME_FILE_OR_FIT",
        Required = true,
    };
    private readonly Option<string> _size = Flag.Text(
        "--size",
        "N[,N...]",
        "The number of subjects; with several, each has a folder of its own. Default: the design's."
    );
    private readonly Option<string> _effect = Flag.Text(
        "--effect",
        "TERM[=LEVEL][:MEASURE=X]",
        "The term whose effect is to be found and, in place of the design's own, its true risk_difference or rmst_difference."
    );
    private readonly NumberOption<double> _at = new(
        "--at",
        "The time of --effect, on the data's clock. Default: one that a tenth of the subjects outlast.",
        NumberRule.Any
    );

    public void AddTo(Command command) => command.AddAll(_design, _size, _effect, _at);

    public string Source(ParseResult parsed) => parsed.GetRequiredValue(_design);

    /// <summary>Whether the design's text is made here, so that the user has no file of it.</summary>
    public bool IsDerived(ParseResult parsed) => IsPilot(Source(parsed)) || _effect.IsGiven(parsed);

    /// <returns>The sizes are distinct and rising.</returns>
    public (Design Design, int[] Sizes) Read(ParseResult parsed)
    {
        var sizes = parsed.GetValue(_size)?.Split(',').Select(ReadSize).Distinct().Order().ToArray();
        var design = IsPilot(Source(parsed)) ? FromPilot(Source(parsed)) : Designs.Load(Source(parsed));
        if (parsed.GetValue(_effect) is { } effect)
            design = EffectArgument.Apply(design, effect, parsed.GetValue(_at));
        else if (_at.IsGiven(parsed))
            throw new InputException("--at has no use without --effect.", "Add --effect, or leave it out.");
        return (design, sizes ?? [design.Size]);
    }

    private static bool IsPilot(string source) => !Designs.Names.Contains(source) && Directory.Exists(source);

    private static int ReadSize(string text)
    {
        if (!int.TryParse(text, NumberStyles.Integer, CultureInfo.InvariantCulture, out var size))
            throw new InputException(
                $"--size has '{text}', which is not a number of subjects.",
                "Give one whole number, or several with commas between: --size 200,400."
            );
        Simulator.RequireSize(size);
        return size;
    }

    private static Design FromPilot(string path)
    {
        var fit = new JointFit(path, "--design");
        fit.Cohort.RequireEvent("--design");
        var name = Path.TrimEndingDirectorySeparator(path);
        var pilot = new PilotDesign(fit.Cohort, fit.ReadMeans(), name);
        var design = DesignFile.Parse(pilot.Write(), name);
        foreach (var warning in fit.Warnings.Concat(pilot.Warnings))
            Messages.Warning(warning);
        return design;
    }
}
