using JointThReg.Sampling.CmdStan;

namespace JointThReg.Tests.Support;

/// <summary>
/// The real CmdStan that <c>CMDSTAN</c> names. Without one, a test that uses it skips.
/// Mark such tests <c>[Trait("Needs", "Stan")]</c>.
/// </summary>
internal static class RealStan
{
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
