namespace JointThReg.Files;

internal static class Disk
{
    /// <summary>Null where that cannot be known: a Windows share is no drive, and some network file systems state no sizes.</summary>
    public static long? FreeBytes(string folder) =>
        Path.GetFullPath(folder) is var path
        && !path.StartsWith(@"\\", StringComparison.Ordinal)
        && new DriveInfo(path) is { IsReady: true, TotalSize: > 0 } drive
            ? drive.AvailableFreeSpace
            : null;

    /// <summary>Why a write found no room, and what to do; null for any other failure.</summary>
    public static (string Cause, string Remedy)? Shortage(Exception exception) =>
        exception switch
        {
            // EDQUOT on macOS and on Linux, and Windows' code.
            IOException { HResult: 69 or 122 or unchecked((int)0x8007050f) } => (
                $"Your disk quota is used up ({exception.Message})",
                "make room"
            ),
            // ENOSPC and Windows' two codes; .NET's refusals to reserve a file's room have no code.
            IOException { HResult: 28 or unchecked((int)0x80070027) or unchecked((int)0x80070070) } => Full(
                exception
            ),
            IOException when exception.Message.EndsWith("the disk was full.", StringComparison.Ordinal) =>
                Full(exception),
            // EFBIG, which .NET takes for a wrong argument.
            IOException
            or ArgumentOutOfRangeException
                when exception.Message.Contains("too large for the file system", StringComparison.Ordinal)
                    || exception.Message.EndsWith("the file was too large.", StringComparison.Ordinal)
                    || exception.HResult == 27 => (
                "A file would be larger than the system allows",
                "raise the limit (see 'ulimit -f') or use another disk"
            ),
            _ => null,
        };

    /// <param name="bytes">A lower bound, so that nothing which would fit is refused.</param>
    public static void RequireRoom(string folder, long bytes)
    {
        if (FreeBytes(folder) is { } free && free < bytes)
            throw new EngineException(
                $"{folder}: The disk is too full: this needs at least {bytes / 1e6:0.0#} MB, and {free / 1e6:0.0#} MB are free. Make room, or choose another --out."
            );
    }

    private static (string, string) Full(Exception exception) =>
        ($"The disk is full ({exception.Message})", "make room");
}
