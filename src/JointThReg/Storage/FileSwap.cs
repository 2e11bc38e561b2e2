namespace JointThReg.Storage;

/// <summary>Replaces an earlier fit's files by a new fit's, by renames alone, and leaves the user's files be.</summary>
internal static class FileSwap
{
    /// <summary>Undoes itself if a rename fails.</summary>
    /// <param name="outgoing">The files to move to <paramref name="bin"/> first, with run.json at their head.</param>
    /// <returns>A sentence for each file of the user's that had the name of a new one, and was renamed.</returns>
    public static IReadOnlyList<string> Run(
        string staging,
        string target,
        IReadOnlyList<string> outgoing,
        string bin
    )
    {
        // run.json goes first and comes last, so that a mixture of two fits never passes for one.
        var incoming = FitFiles.In(staging).OrderBy(name => name == FitFiles.Run).ToList();
        var done = new Stack<(string From, string To)>();
        var notes = new List<string>();
        try
        {
            foreach (var name in outgoing)
                Move(Path.Combine(target, name), Path.Combine(bin, name));
            foreach (var name in incoming)
            {
                var path = Path.Combine(target, name);
                if (Path.Exists(path))
                {
                    var kept = FreeName(path);
                    Move(path, kept);
                    notes.Add($"Your own or edited {name} was kept as {Path.GetFileName(kept)}.");
                }
                Move(Path.Combine(staging, name), path);
            }
            return notes;
        }
        catch (Exception exception) when (exception is IOException or UnauthorizedAccessException)
        {
            foreach (var (from, to) in done)
                File.Move(to, from);
            throw;
        }

        void Move(string from, string to)
        {
            Directory.CreateDirectory(Path.GetDirectoryName(to)!);
            File.Move(from, to);
            done.Push((from, to));
        }
    }

    public static string FreeName(string path) =>
        Enumerable
            .Range(1, int.MaxValue)
            .Select(n => Path.ChangeExtension(path, $"kept-{n}{Path.GetExtension(path)}"))
            .First(name => !Path.Exists(name));
}
