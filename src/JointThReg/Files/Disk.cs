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

    /// <summary>ENOSPC; EDQUOT on macOS and on Linux; Windows' two codes; and .NET's refusal to reserve a file's room, which has no code.</summary>
    public static bool IsFull(Exception exception) =>
        exception
            is IOException
            {
                HResult: 28 or 69 or 122 or unchecked((int)0x80070027) or unchecked((int)0x80070070)
            }
        || (
            exception is IOException
            && exception.Message.EndsWith("the disk was full.", StringComparison.Ordinal)
        );

    /// <param name="bytes">A lower bound, so that nothing which would fit is refused.</param>
    public static void RequireRoom(string folder, long bytes)
    {
        if (FreeBytes(folder) is { } free && free < bytes)
            throw new EngineException(
                $"{folder}: The disk is too full: this needs at least {bytes / 1e6:0.0#} MB, and {free / 1e6:0.0#} MB are free. Make room, or choose another --out."
            );
    }
}
