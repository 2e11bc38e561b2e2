namespace JointThReg.Sampling.CmdStan;

/// <summary>Says in a sentence why a chain failed. CmdStan exits with 0 after several failures, so its file decides.</summary>
internal static class ChainFailure
{
    private const int Signalled = 128;
    private const string DiskFull = "the disk is full. Free some space, or put --out on another disk.";
    private const string TryOthers = "Try another --seed, or --engine builtin.";

    /// <param name="exitCode">Null if we stopped the process.</param>
    /// <returns>Null if the process did all that it was asked.</returns>
    public static string? Explain(
        int? exitCode,
        SegmentOutput output,
        int draws,
        IEnumerable<string> lines,
        WorkFolder folder
    )
    {
        if (exitCode == 0 && output is { Fault: null, IsCut: false, HasFooter: true } && output.Rows == draws)
            return null;

        var log = new LogText(lines);
        if (log.SaysDiskIsFull || folder.IsFull)
            return DiskFull;
        if (exitCode is > Signalled and < Signalled + 65)
            return Killed(exitCode.Value - Signalled);
        if (output.Fault is not null)
            return output.Fault;
        if (log.First("Initialization failed", "Unrecoverable error evaluating") is { } gaveUp)
        {
            var reason = log.After("Rejecting initial value") ?? log.First("Exception:") ?? gaveUp;
            return $"Stan could not start from the initial values ({reason.TrimEnd('.')}). {TryOthers}";
        }
        var last = log.Last(line => !line.StartsWith("Iteration:", StringComparison.Ordinal))?.TrimEnd('.');
        if (exitCode is ChildProcess.NotStarted or ChildProcess.NotStarted - 1)
            return $"the compiled program could not be started ({last}). 'jthr doctor' checks the install.";
        if (exitCode != 0)
            return $"it ended with exit code {exitCode} ({log.First("mistyped or misplaced", "not a valid value") ?? last ?? "no message"}).";
        if (output is { Rows: 0, IsCut: false })
            return log.After("Exception initializing step size") is { } why
                ? $"it ended without an error but made no draws ({why.TrimEnd('.')}). {TryOthers}"
                : "it ended without an error but made no draws.";
        return output.Rows > draws
            ? $"its output has {output.Rows} draws, where {draws} were asked for."
            : $"its output was cut short after {output.Rows} of {draws} draws. Check the disk and your quota.";
    }

    public static string Explain(IOException exception, WorkFolder folder) =>
        new LogText([exception.Message]).SaysDiskIsFull || folder.IsFull
            ? DiskFull
            : exception.Message.TrimEnd('.') + ".";

    private static string Killed(int signal) =>
        signal switch
        {
            9 =>
                "it was killed by signal 9, which usually means that it ran out of memory. Fewer --threads use less.",
            4 =>
                "it was killed by signal 4: the program was compiled for another kind of processor. Set JTHR_CACHE to a new folder.",
            6 or 11 => $"it crashed, with signal {signal}.",
            25 => "it was killed by signal 25: its output passed the limit on the size of a file.",
            _ => $"it was killed by signal {signal}.",
        };
}
