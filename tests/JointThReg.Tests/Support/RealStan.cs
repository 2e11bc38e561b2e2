using System.Collections.Concurrent;
using JointThReg.Sampling.CmdStan;

namespace JointThReg.Tests.Support;

/// <summary>
/// The real CmdStan that <c>CMDSTAN</c> names. Without one, a test that uses it skips.
/// Mark such tests <c>[Trait("Needs", "Stan")]</c>.
/// </summary>
internal static class RealStan
{
    private static readonly ConcurrentDictionary<string, Lazy<Task<string>>> _rough = new();

    public static CmdStanInstall Install
    {
        get
        {
            var folder = Variable("CMDSTAN");
            Assert.SkipWhen(folder is null, "Needs Stan: set CMDSTAN.");
            var search = CmdStanLocator.Find(folder);
            Assert.True(search.Install is not null, search.Fault);
            return search.Install;
        }
    }

    /// <summary>Kept between runs, since each compile takes a minute. <c>JTHR_CACHE</c> moves it.</summary>
    public static CompileCache Cache { get; } =
        new(Variable("JTHR_CACHE") ?? Repo.File("artifacts", "stan-cache"));

    /// <returns>The executable's path.</returns>
    public static Task<string> CompileAsync(string program) =>
        new StanCompiler(Install, Cache).CompileAsync(
            program,
            _ => { },
            TestContext.Current.CancellationToken
        );

    /// <summary>Without optimisation, in a third of the time, for a program that is evaluated at a few points and never timed.</summary>
    public static Task<string> CompileRoughlyAsync(string program) =>
        _rough.GetOrAdd(program, _ => new(() => MakeAsync(program))).Value;

    private static async Task<string> MakeAsync(string program)
    {
        var executable = Cache.ExecutableOf(Install, "// O=0\n" + program);
        if (File.Exists(executable))
            return executable;
        var log = new ChildLog(
            Path.Combine(Directory.CreateDirectory(Path.GetDirectoryName(executable)).FullName, "compile.log")
        );
        using var build = new BuildFolder(Install, Cache);
        File.WriteAllText(build.Source, program);
        Assert.True(
            await log.RunAsync(
                ChildProcess.Make(Install, build.MakeFolder, ["O=0", .. build.MakeArguments]),
                onLine: null,
                CancellationToken.None
            ) == 0,
            string.Join('\n', log.Lines)
        );
        File.Move(build.Executable, executable, overwrite: true);
        return executable;
    }

    /// <summary>Runs a compiled program in the folder, and fails the test with its output unless it exits with 0.</summary>
    public static async Task RunAsync(string executable, TempFolder folder, params string[] arguments)
    {
        var log = new ChildLog(folder["stan.log"]);
        var command = ChildProcess.Model(Install, executable, folder.Root, arguments);
        var exitCode = await log.RunAsync(command, onLine: null, TestContext.Current.CancellationToken);
        Assert.True(exitCode == 0, $"Exit {exitCode}\n{string.Join('\n', log.Lines)}");
    }

    private static string Variable(string name) =>
        Environment.GetEnvironmentVariable(name) is { Length: > 0 } value ? value : null;
}
