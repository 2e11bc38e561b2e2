using System.Text;
using System.Text.Json.Nodes;
using CliWrap;

namespace JointThReg.Benchmarks;

/// <summary>A scratch folder, and the built tool run in it as a user would run it.</summary>
internal sealed class Bench : IDisposable
{
    public const int Seeds = 5;

    public Bench() => Builds = new(this);

    public static string Pbc => Shipped("pbc/data.csv");

    public Builds Builds { get; }

    public string Folder { get; } = Directory.CreateTempSubdirectory("jthr-benchmark-").FullName;

    public static string Shipped(string name) => Path.Combine(AppContext.BaseDirectory, name);

    /// <summary>Its output is read and dropped: R fails if nothing reads it.</summary>
    public Command Run(string program, params string[] arguments) =>
        CliWrap.Cli.Wrap(program).WithArguments(arguments).WithWorkingDirectory(Folder)
        | (Stream.Null, Stream.Null);

    public Command Jthr(params string[] arguments) => Run("dotnet", [Shipped("jthr.dll"), .. arguments]);

    /// <returns>The path of a synthetic cohort's data.</returns>
    public async Task<string> CohortAsync(int size, string design = "paper-q2", int seed = 1)
    {
        var folder = Path.Combine(Folder, $"{design}-{size}-{seed}");
        if (!Directory.Exists(folder))
            await Jthr(
                    "simulate",
                    "--design",
                    design,
                    "--size",
                    $"{size}",
                    "--seed",
                    $"{seed}",
                    "--out",
                    folder
                )
                .ExecuteAsync();
        return Path.Combine(folder, "data.csv");
    }

    /// <summary>Its folder lasts until the next fit.</summary>
    /// <param name="program">Another build's jthr.</param>
    public async Task<FitRun> FitAsync(
        string data,
        string flags = "",
        string engine = "builtin",
        string? program = null
    )
    {
        var target = Path.Combine(Folder, "fit");
        if (Directory.Exists(target))
            Directory.Delete(target, recursive: true);
        var cost = await CostOfAsync(
            [
                "fit",
                data,
                "--engine",
                engine,
                "--out",
                target,
                .. flags.Split(' ', StringSplitOptions.RemoveEmptyEntries),
            ],
            program
        );
        return new(
            target,
            cost,
            JsonNode.Parse(await File.ReadAllTextAsync(Path.Combine(target, "run.json")))!
        );
    }

    /// <summary>Of a command of the installed tool. Exit code 3, not converged, is a result here.</summary>
    public async Task<Cost> CostOfAsync(string[] arguments, string? program = null)
    {
        var errors = new StringBuilder();
        var command =
            Run(program ?? await Builds.PresentAsync(), arguments)
            | (PipeTarget.ToStream(Stream.Null), PipeTarget.ToStringBuilder(errors));
        var cost = await Cost.OfAsync(command.WithValidation(CommandResultValidation.None));
        return cost.ExitCode is 0 or 3
            ? cost
            : throw new InvalidOperationException($"jthr {arguments[0]} failed: {errors}");
    }

    public void Dispose() => Directory.Delete(Folder, recursive: true);
}
