using CliWrap.Buffered;

namespace JointThReg.Benchmarks;

/// <summary>This clone's <c>jthr</c> and that of release 0.1.0, each installed once into the scratch folder as the README says.</summary>
internal sealed class Builds(Bench bench)
{
    private const string ReleasedCommit = "f96810e61283b41682c055ab51a1b75c5d13bdee";

    private Task<string>? _present;
    private Task<string>? _released;

    public Task<string> PresentAsync() => _present ??= InstallPresentAsync();

    public Task<string> ReleasedAsync() => _released ??= InstallReleasedAsync();

    /// <summary>The same data and model as today's example, without the labels that the release cannot read.</summary>
    public async Task<string> ReleasedExampleAsync()
    {
        await ReleasedAsync();
        return Path.Combine(bench.Folder, "source", "examples", "pbc", "data.csv");
    }

    private async Task<string> InstallPresentAsync() => await InstallAsync(await RootAsync(), "present");

    private async Task<string> InstallReleasedAsync()
    {
        var archive = Path.Combine(bench.Folder, "released.tar");
        await bench
            .Run("git", "-C", await RootAsync(), "archive", "--prefix=source/", "-o", archive, ReleasedCommit)
            .ExecuteAsync();
        await bench.Run("tar", "-xf", archive).ExecuteAsync();
        return await InstallAsync("source", "released");
    }

    private async Task<string> InstallAsync(string source, string name)
    {
        var package = Path.Combine(bench.Folder, $"{name}-package");
        await bench
            .Run("dotnet", "pack", $"{source}/src/JointThReg.Cli", "-p:RunAnalyzers=false", "-o", package)
            .ExecuteAsync();
        await bench
            .Run("dotnet", "tool", "install", "JointThReg.Cli", "--tool-path", name, "--source", package)
            .ExecuteAsync();
        return Path.Combine(bench.Folder, name, "jthr");
    }

    private async Task<string> RootAsync() =>
        (
            await bench
                .Run("git", "-C", AppContext.BaseDirectory, "rev-parse", "--show-toplevel")
                .ExecuteBufferedAsync()
        ).StandardOutput.TrimEnd();
}
