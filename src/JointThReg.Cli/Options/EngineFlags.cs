using JointThReg.Sampling.CmdStan;
using JointThReg.Specification;
using JointThReg.Stan;

namespace JointThReg.Cli.Options;

/// <summary>Chooses the sampling engine.</summary>
internal sealed class EngineFlags(string usual = "auto")
{
    private readonly Option<string> _engine = new Option<string>("--engine")
    {
        Description = "The sampler; auto takes CmdStan where a working one is found.",
        DefaultValueFactory = _ => usual,
    }.AcceptOnlyFromAmong("auto", "builtin", "cmdstan");
    private readonly Option<string> _cmdstan = CmdStanOption();

    public static Option<string> CmdStanOption() =>
        Flag.Text(
            "--cmdstan",
            "DIR",
            "The CmdStan to use. Default: CMDSTAN, conda's, or the newest in ~/.cmdstan."
        );

    public Option[] All => [_engine, _cmdstan];

    public void AddTo(Command command) => command.AddAll(All);

    /// <summary>The engine for the markers alone, which the Stan programs do not cover.</summary>
    public EngineChoice WithoutEvent(ParseResult parsed) =>
        parsed.GetValue(_engine) == "cmdstan" || parsed.GetValue(_cmdstan) is not null
            ? throw new InputException(
                "The CmdStan engine needs an event, and this model has none.",
                "Use --engine builtin, without --cmdstan."
            )
            : new(null);

    /// <param name="priors">They decide the Stan program. If it is in the cache, no tool is needed or checked.</param>
    /// <param name="begunWith">The engine of a run that is being resumed, which <c>auto</c> then keeps.</param>
    public async Task<EngineChoice> ReadAsync(
        ParseResult parsed,
        PriorSet priors,
        CancellationToken cancellation,
        string? begunWith = null
    )
    {
        var (name, folder) = (parsed.GetValue(_engine), parsed.GetValue(_cmdstan));
        if ((name, folder) is ("auto", null))
            name = begunWith ?? name;
        if (name == "builtin" && (folder is null || _engine.IsGiven(parsed)))
            return folder is null
                ? new(null)
                : throw new InputException(
                    "--cmdstan has no use with --engine builtin.",
                    "Leave one of them out."
                );

        var (install, source, fault) = CmdStanLocator.Find(folder);
        if (name == "cmdstan" || folder is not null)
        {
            // The tools go unchecked, since a program in the cache runs on a node that has no compiler.
            if (install is not null)
                return new(install);
            if (folder is not null)
                throw new InputException(fault!, CmdStanLocator.HowToInstall);
            throw new EngineException(
                $"{fault ?? "No CmdStan was found."} {CmdStanLocator.HowToInstall} --engine builtin needs none."
            );
        }

        var cache = CompileCache.Default;
        if (
            install is not null
            && !File.Exists(cache.ExecutableOf(install, StanProgram.Emit(priors, StanForm.Collapsed)))
        )
        {
            fault = (await Toolchain.CheckAsync(install, cache, cancellation))
                .FirstOrDefault(check => !check.Works)
                ?.Detail;
            install = install with { IsChecked = true };
        }
        return fault is not null
                ? new(
                    null,
                    $"CmdStan cannot be used: {fault} The built-in sampler runs instead. 'jthr doctor' says more; --engine cmdstan insists on it."
                )
                {
                    IsFallback = true,
                }
            : install is null
                ? new(null, "No CmdStan was found; 'jthr doctor' says how to get one for --engine cmdstan.")
            : new(
                install,
                $"Found CmdStan {install.Version} through {source}; --engine builtin chooses the built-in sampler, which is several times faster."
            );
    }
}
