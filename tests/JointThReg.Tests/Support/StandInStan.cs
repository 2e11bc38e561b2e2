using System.Diagnostics;
using CliWrap;
using CliWrap.Buffered;
using JointThReg.Sampling.CmdStan;

namespace JointThReg.Tests.Support;

/// <summary>
/// An install with no Stan in it, for provoking failures: real make "compiles" by copying a shell script, which takes
/// the chain's arguments and writes rows of zeros.
/// </summary>
internal sealed class StandInStan
{
    /// <summary>What a chain does when all goes well.</summary>
    public const string Succeed = "header; rows $num_samples; footer";

    public const string Copy = "cp chain.sh $@";

    private const string Functions = """
        #!/bin/sh
        echo "$@"
        for word; do case $word in id=*|num_samples=*|metric_file=*) eval "$word";; file=*.csv) out=${word#file=};; esac; done
        size=$(($(tr -cd , <$metric_file | wc -c) + 1))
        header() { echo "lp__,accept_stat__,stepsize__,treedepth__,n_leapfrog__,divergent__,energy__,$(seq -s, -f x.%g $size)" >$out; }
        rows() { row="-1,0.9,0.1,3,7,0,2$(printf ',0%.0s' $(seq $size))"; for i in $(seq $1); do echo $row; done >>$out; }
        footer() { echo '#  0.1 seconds (Total)' >>$out; }

        """;

    private readonly TempFolder _temp;

    /// <param name="chain">Shell commands; they may use header, rows N, footer, $id, $num_samples and $out.</param>
    /// <param name="recipe">make's recipe for the executable.</param>
    public StandInStan(
        TempFolder temp,
        string chain = Succeed,
        string recipe = Copy,
        string name = "install",
        string version = "2.36.0"
    )
    {
        Assert.SkipUnless(OperatingSystem.IsLinux() && File.Exists("/usr/bin/make"), "Needs Linux and make.");
        (_temp, Folder) = (temp, temp[name]);
        Directory.CreateDirectory(Path.Combine(Folder, "src", "cmdstan"));
        Directory.CreateDirectory(Path.Combine(Folder, "bin"));
        Script("bin/stanc", "#!/bin/sh\necho stand-in stanc");
        Script("bin/c++", "#!/bin/sh\necho stand-in compiler");
        Script("chain.sh", Functions + chain);
        File.WriteAllText(
            Path.Combine(Folder, "makefile"),
            $"CMDSTAN_VERSION := {version}\nCXX := $(CURDIR)/bin/c++\n%: %.stan\n\t{recipe}\nprint-%:\n\t@echo '$* = $($*)'\n"
        );
    }

    public string Folder { get; }

    public CmdStanInstall Install => CmdStanInstall.At(Folder);

    /// <summary>Runs the tool with this install in <c>CMDSTAN</c>, and the cache in the test's folder.</summary>
    public Command Command(params string[] arguments)
    {
        var command = Jthr.Command(_temp, arguments);
        return command.WithEnvironmentVariables(environment =>
            environment
                .Set(command.EnvironmentVariables)
                .Set("CMDSTAN", Folder)
                .Set("JTHR_CACHE", _temp["cache"])
        );
    }

    /// <summary>A short fit of a tiny synthetic cohort into "fit", a chain at a time.</summary>
    public Command Fit(params string[] more)
    {
        if (!File.Exists(_temp["data.csv"]))
            _temp.Write(
                "data.csv",
                "event_time,event\n"
                    + string.Concat(
                        Enumerable.Range(1, 40).Select(i => $"{1 + i * 7 % 11},{Math.Sign(i % 4)}\n")
                    )
            );
        return Command([
            "fit",
            "data.csv",
            "--out",
            "fit",
            "--chains",
            "2",
            "--draws",
            "20",
            "--threads",
            "1",
            .. more,
        ]);
    }

    public static async Task<BufferedCommandResult> RunAsync(Command command) =>
        await command.ExecuteBufferedAsync(TestContext.Current.CancellationToken);

    public static async Task UntilAsync(Func<bool> condition)
    {
        for (
            var clock = Stopwatch.StartNew();
            !condition();
            await Task.Delay(50, TestContext.Current.CancellationToken)
        )
            Assert.True(clock.Elapsed.TotalSeconds < 120, "The awaited state never came.");
    }

    private void Script(string name, string text)
    {
        var path = Path.Combine(Folder, name);
        File.WriteAllText(path, text + "\n");
        if (!OperatingSystem.IsWindows())
            File.SetUnixFileMode(path, (UnixFileMode)Convert.ToInt32("755", 8));
    }
}
