using System.Collections.Concurrent;

namespace JointThReg.Sampling.CmdStan;

/// <summary>Links an empty program as make would link a model. That shows in a second what a compile would show only at its end.</summary>
internal static class LinkProbe
{
    /// <returns>Why it failed, as a clause; null if it did not.</returns>
    public static async Task<string?> FaultAsync(
        CmdStanInstall install,
        BuildFolder build,
        CancellationToken cancellation
    )
    {
        // The empty program needs nothing of TBB, whose own needs the linker would then not look at.
        var everything = OperatingSystem.IsLinux() ? "-Wl,--no-as-needed" : "";
        await File.WriteAllTextAsync(build["probe.cpp"], "int main() {}\n", cancellation);
        await File.WriteAllTextAsync(
            build["probe.mk"],
            $"jthr-probe:\n\t$(LINK.cpp) {build["probe.cpp"]} {everything} $(LDLIBS) $(wildcard $(TBB_TARGETS)) -o {build["probe"]}\n",
            cancellation
        );
        var lines = new ConcurrentQueue<string>();
        var make = ChildProcess.Make(
            install,
            build.MakeFolder,
            "-s",
            "-f",
            "makefile",
            "-f",
            build["probe.mk"],
            "jthr-probe"
        );
        var exitCode = await ChildProcess.RunAsync(make, lines.Enqueue, cancellation);
        return exitCode == 0 ? null : CompileFailure.Explain(install, exitCode, lines);
    }
}
