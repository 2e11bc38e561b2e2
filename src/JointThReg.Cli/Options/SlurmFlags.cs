using System.CommandLine.Parsing;
using JointThReg.Sampling.CmdStan;
using JointThReg.Workflows;

namespace JointThReg.Cli.Options;

/// <summary>The flags that turn a command into Slurm jobs.</summary>
/// <param name="collectsItself">The collecting job is the command again, with no piece named, and not <c>collect</c>.</param>
internal sealed class SlurmFlags(bool collectsItself = false)
{
    private readonly Option<bool> _slurm = Flag.Switch(
        "--slurm",
        "Submit the work to Slurm as a job array, and a job that collects it."
    );
    private readonly Option<bool> _dryRun = Flag.Switch(
        "--dry-run",
        "With --slurm: write the scripts, and submit nothing."
    );

    // Prefixed, because --time already names the column of visit times.
    private readonly Option<string>[] _passed =
    [
        Passed("account", "NAME"),
        Passed("partition", "NAME"),
        Passed("time", "LIMIT"),
        Passed("mem", "SIZE"),
    ];
    private readonly Option<string[]> _other = new("--slurm-option")
    {
        Description = "Any other option of sbatch, such as qos=long; repeat for each.",
        HelpName = "NAME=VALUE",
    };

    public IEnumerable<Option> All => [_slurm, _dryRun, .. _passed, _other];

    public void AddTo(Command command) => command.AddAll(All);

    public bool IsDryRun(ParseResult parsed) => parsed.GetValue(_dryRun);

    /// <summary>Whether to use Slurm. Refuses now what could not be submitted.</summary>
    /// <param name="piece">The flag that names one piece.</param>
    /// <param name="dependent">The command's own flags that have a use only with Slurm.</param>
    public bool IsAsked(ParseResult parsed, Option piece, params Option[] dependent)
    {
        if (!parsed.GetValue(_slurm))
            return All.Concat(dependent).FirstOrDefault(flag => flag.IsGiven(parsed)) is { } idle
                ? throw new InputException(
                    $"{idle.Name} has no use without --slurm.",
                    "Add --slurm, or leave it out."
                )
                : false;
        if (piece.IsGiven(parsed))
            throw new InputException(
                $"--slurm runs every piece, and {piece.Name} only one.",
                "Leave one of them out."
            );
        if (
            parsed.Tokens.Any(token =>
                token.Value == "-" || token.Value.StartsWith("/dev/", StringComparison.Ordinal)
            )
        )
            throw new InputException(
                "A Slurm job cannot read this command's standard input or pipes.",
                "Give files that the nodes can read."
            );
        if (SbatchOptions(parsed).FirstOrDefault(option => !SlurmJobs.IsPlain(option)) is { } odd)
            throw new InputException(
                $"Slurm cannot be given '{odd}'.",
                "Leave out spaces, quotes, # and \\, or edit the scripts of a --dry-run."
            );
        if (!IsDryRun(parsed))
            SlurmJobs.RequireSbatch();
        return true;
    }

    /// <summary>Writes the scripts into the output folder.</summary>
    /// <param name="piece">The flag that names a task's piece, and what follows its number.</param>
    /// <param name="leftOut">The command's own flags that the tasks must not have.</param>
    /// <returns>The path of the script that submits them.</returns>
    public string Write(
        ParseResult parsed,
        string target,
        int tasks,
        (Option Flag, string Suffix) piece,
        EngineChoice engine,
        int? threads,
        params Option[] leftOut
    )
    {
        if (!OperatingSystem.IsWindows() && Path.GetFullPath(target).Contains('\\'))
            throw new InputException(
                new Problem("Slurm cannot write logs to a path with a backslash.", "Choose another --out.")
                {
                    File = target,
                }
            );

        // Every task must use the engine that was chosen here, whatever its own node has.
        string[] cmdStan = engine.Install is { } install
            ? ["--cmdstan", Path.GetFullPath(install.Folder)]
            : [];
        var own = Without(parsed, [.. All, .. leftOut]);
        var kind = parsed.CommandResult.Command.Name;
        string[] output =
        [
            .. parsed.GetValue<string>("--format") == "json" ? ["--format", "json"] : Array.Empty<string>(),
            .. own.Where(token => token is { Type: TokenType.Option, Value: "--quiet" or "-q" }).Select(Word),
        ];
        string[] whole =
        [
            kind,
            .. own.Where(token => token.Type is not (TokenType.Command or TokenType.DoubleDash)).Select(Word),
            "--engine",
            engine.Name,
            .. cmdStan,
            "--resume",
        ];
        var jobs = new SlurmJobs(
            kind,
            tasks,
            Launcher(),
            [.. whole, piece.Flag.Name],
            piece.Suffix,
            collectsItself
                ? whole
                : ["collect", Path.GetFullPath(target), .. kind == "fit" ? cmdStan : [], .. output],
            [$"--cpus-per-task={threads ?? 1}", .. SbatchOptions(parsed)]
        )
        {
            Variables = engine.Install is null ? [] : CompileCache.Default.VariablesFor(engine.Install),
        };
        return jobs.Write(target);

        // After "--" a file's name may start with a dash, which here would be read as a flag.
        string Word(Token token) =>
            token.Value.StartsWith('-')
            && parsed.CommandResult.Tokens.Contains(token, ReferenceEqualityComparer.Instance)
                ? "./" + token.Value
                : token.Value;
    }

    public async Task<int> SubmitAsync(ParseResult parsed, string script, CancellationToken cancellation)
    {
        if (IsDryRun(parsed))
            Console.Out.WriteLine(
                SafeText.ForTerminal($"Wrote the scripts and submitted nothing. {script} submits them.")
            );
        else
        {
            Console.Out.Write(await SlurmJobs.SubmitAsync(script, cancellation));
            Console.Out.WriteLine(
                SafeText.ForTerminal($"The scripts and logs are in {Path.GetDirectoryName(script)}")
            );
        }
        return ExitCode.Done;
    }

    private static Option<string> Passed(string name, string value) =>
        new($"--slurm-{name}", name == "time" ? [] : [$"--{name}"])
        {
            Description = $"sbatch's --{name}, for each job.",
            HelpName = value,
        };

    private static IEnumerable<Token> Without(ParseResult parsed, Option[] options)
    {
        // Tokens are equal when their text is, so only identity tells a flag's value from another's.
        var values = new HashSet<object>(
            options.SelectMany(option => parsed.GetResult(option)?.Tokens ?? []),
            ReferenceEqualityComparer.Instance
        );
        var names = options.SelectMany(option => option.Aliases.Append(option.Name)).ToHashSet();
        return parsed.Tokens.Where(token =>
            !values.Contains(token) && !(token.Type == TokenType.Option && names.Contains(token.Value))
        );
    }

    private static string[] Launcher()
    {
        var program = Environment.ProcessPath ?? "jthr";
        return Path.GetFileNameWithoutExtension(program) == "dotnet"
            ? [program, Path.Combine(AppContext.BaseDirectory, "jthr.dll")]
            : [program];
    }

    private IEnumerable<string> SbatchOptions(ParseResult parsed) =>
        _passed
            .Where(option => parsed.GetValue(option) is not null)
            .Select(option => $"{option.Name.Replace("slurm-", "")}={parsed.GetValue(option)}")
            .Concat((parsed.GetValue(_other) ?? []).Select(option => "--" + option.TrimStart('-')));
}
