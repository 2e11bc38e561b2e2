using System.Collections.Concurrent;

namespace JointThReg.Files;

/// <summary>What this process is in the middle of writing, for when it must end without unwinding.</summary>
internal sealed class Unfinished : IDisposable
{
    private static readonly ConcurrentDictionary<Unfinished, string?> _all = [];

    private Unfinished(string? draft) => _all[this] = draft;

    public static bool HasRun => _all.Values.Contains(null);

    /// <summary>A run that saves its checkpoints and ends its child processes when it is interrupted, and needs time for that.</summary>
    public static Unfinished Run() => new(null);

    /// <summary>A file or a folder of ours that is of no use until it is whole.</summary>
    public static Unfinished Draft(string path) => new(path);

    public static void RemoveDrafts()
    {
        foreach (var path in _all.Values.OfType<string>())
            try
            {
                if (Directory.Exists(path))
                    Directory.Delete(path, recursive: true);
                else
                    File.Delete(path);
            }
            catch (Exception exception) when (exception is IOException or UnauthorizedAccessException)
            {
                // Its writer is still at work. It stays, as it would after a power cut.
            }
    }

    public void Dispose() => _all.TryRemove(this, out _);
}
