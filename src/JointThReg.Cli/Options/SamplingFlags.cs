using JointThReg.Sampling;

namespace JointThReg.Cli.Options;

/// <summary>The flags that say how long and how to sample.</summary>
internal sealed class SamplingFlags(SamplingOptions defaults) : KeyFlags<SamplingOptions>(defaults)
{
    public NumberOption<int> Threads => (NumberOption<int>)this["threads"];

    public static NumberOption<int> ThreadsOption() => new SamplingFlags(new()).Threads;

    public void AddTo(Command command) => command.AddAll(All);

    public SamplingOptions Read(ParseResult parsed)
    {
        var options = Override(Usual, parsed, []);
        return options.Draws > options.MaxDraws && this["max_draws"].IsGiven(parsed)
            ? throw new InputException(
                "--draws asks for more draws than --max-draws allows.",
                "Give --draws for a fixed number, or --max-draws to limit sampling until convergence."
            )
            : options;
    }
}
