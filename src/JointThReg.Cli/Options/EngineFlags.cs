using System.CommandLine;
using JointThReg.Sampling;

namespace JointThReg.Cli.Options;

/// <summary>Chooses the sampling engine.</summary>
internal sealed class EngineFlags
{
    private readonly Option<string> _engine = new Option<string>("--engine")
    {
        Description = "The sampler; auto takes the built-in one.",
        DefaultValueFactory = _ => "auto",
    }.AcceptOnlyFromAmong("auto", "builtin");

    public void AddTo(Command command) => command.Add(_engine);

    public ISamplingEngine Read(ParseResult parsed) =>
        parsed.GetValue(_engine) switch
        {
            "auto" or "builtin" => new BuiltinEngine(),
            var name => throw new InvalidOperationException($"The parser let the engine '{name}' through."),
        };
}
