using System.Text;
using System.Text.Json.Nodes;
using CliWrap;

namespace JointThReg.Benchmarks;

/// <summary>A scratch folder, and the built tool run in it as a user would run it.</summary>
internal sealed class Bench : IDisposable
{
    public string Folder { get; } = Directory.CreateTempSubdirectory("jthr-benchmark-").FullName;

    public static string Shipped(string name) => Path.Combine(AppContext.BaseDirectory, name);

    /// <summary>Its output is read and dropped: R fails if nothing reads it.</summary>
    public Command Run(string program, params string[] arguments) =>
        CliWrap.Cli.Wrap(program).WithArguments(arguments).WithWorkingDirectory(Folder)
        | (Stream.Null, Stream.Null);

    public Command Jthr(params string[] arguments) => Run("dotnet", [Shipped("jthr.dll"), .. arguments]);

    /// <returns>The path of a synthetic paper-q2 cohort's data.</returns>
    public async Task<string> CohortAsync(int size)
    {
        var folder = Path.Combine(Folder, $"q2-{size}");
        if (!Directory.Exists(folder))
            await Jthr("simulate", "--design", "paper-q2", "--size", $"{size}", "--out", folder)
                .ExecuteAsync();
        return Path.Combine(folder, "data.csv");
    }

    /// <param name="program">Another build's jthr.dll.</param>
    public async Task<FitRun> FitAsync(
        string data,
        string flags = "",
        string engine = "builtin",
        string? program = null
    )
    {
        var (target, errors) = (Path.Combine(Folder, Path.GetRandomFileName()), new StringBuilder());
        string[] arguments =
        [
            program ?? Shipped("jthr.dll"),
            "fit",
            data,
            "--engine",
            engine,
            "--out",
            target,
            .. flags.Split(' ', StringSplitOptions.RemoveEmptyEntries),
        ];
        // Exit 3, not converged, is a result here.
        var cost = await Cost.OfAsync(
            (
                Run("dotnet", arguments)
                | (PipeTarget.ToStream(Stream.Null), PipeTarget.ToStringBuilder(errors))
            ).WithValidation(CommandResultValidation.None)
        );
        if (!Directory.Exists(target))
            throw new InvalidOperationException($"The fit failed: {errors}");
        var record = JsonNode.Parse(await File.ReadAllTextAsync(Path.Combine(target, "run.json")))!;
        Directory.Delete(target, recursive: true);
        return new(cost, record);
    }

    public void Dispose() => Directory.Delete(Folder, recursive: true);
}
