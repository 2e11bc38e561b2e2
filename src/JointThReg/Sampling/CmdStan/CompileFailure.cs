namespace JointThReg.Sampling.CmdStan;

/// <summary>Finds the cause among the pages that make and a C++ compiler print.</summary>
internal static class CompileFailure
{
    public static string Explain(CmdStanInstall install, int exitCode, IReadOnlyCollection<string> lines)
    {
        var log = new LogText(lines);
        if (exitCode == ChildProcess.NotStarted)
            return $"'{install.Make}' could not be started. {Toolchain.HowToInstall}";
        if (log.SaysDiskIsFull)
            return "the disk is full. Free some space, or set JTHR_CACHE and TMPDIR to another disk.";
        if (log.First("Killed signal", "out of memory", "memory exhausted", "command: Killed") is not null)
            return "the C++ compiler was killed or ran out of memory. It needs about 3 GB.";
        if (log.First("Error 127") is not null && log.First("No such file", "not found") is { } missing)
            return $"a tool is missing ({missing}). {Toolchain.HowToInstall}";
        if (log.First("PCH file", "precompiled header") is not null)
            return $"CmdStan's precompiled header is stale. Run '{install.Make} clean-all build' in {install.Folder}.";
        if (log.First("Syntax error", "Semantic error") is { } place)
            return $"{place} {log.Last(line => !line.StartsWith("make", StringComparison.Ordinal))}".TrimEnd(
                    '.'
                ) + ".";
        if (
            log.First("undefined reference", "cannot find -l", "Undefined symbols", "library not found") is
            { } link
        )
            return $"the linker failed ({link}). The compiler must be the one that built this CmdStan: load that one, or run '{install.Make} clean-all build' in {install.Folder}.";
        if (exitCode == 0)
            return "make ended without an error, but made no executable.";
        // The compiler's line and make's own come on two streams, so either may be read first.
        return (
                log.First("error:", "Permission denied")
                ?? log.First("***")
                ?? $"make ended with exit code {exitCode}"
            ).TrimEnd('.') + ".";
    }
}
