namespace JointThReg.Sampling.CmdStan;

/// <summary>Where the chains run. After a failure it keeps their logs and finished draws, and no participant's data.</summary>
internal sealed class WorkFolder(string path) : IDisposable
{
    public const string Data = "data.json";

    private readonly Lock _lock = new();
    private readonly HashSet<string> _finished = [];
    private CancellationToken _interrupted;
    private bool _created;
    private bool _failed;

    public string Root { get; } = Path.GetFullPath(path);

    /// <summary>Stan can leave this unsaid: before 2.35 it takes no notice of a write that fails.</summary>
    public bool IsFull => Disk.FreeBytes(Root) < 1 << 16;

    public string this[string name] => Path.Combine(Root, name);

    /// <param name="interrupted">Ctrl-C reaches the chains too, and their dying of it is no failure.</param>
    public void Create(CancellationToken interrupted)
    {
        if (Path.Exists(Root))
            throw new EngineException($"CmdStan's work folder, {Root}, exists already.");
        Directory.CreateDirectory(Root);
        (_created, _interrupted) = (true, interrupted);
    }

    /// <summary>Replaces a chain's file of finished draws, in such a way that it is never there in part.</summary>
    public void KeepFinished(int chain, Action<string> write)
    {
        var (draft, file) = (this[$"draft-{chain}.tmp"], this[$"finished-chain-{chain}.csv"]);
        write(draft);
        File.Move(draft, file, overwrite: true);
        lock (_lock)
            _finished.Add(file);
    }

    /// <summary>Makes the logs and the finished chains outlast this object.</summary>
    public void Preserve() => _failed = true;

    public EngineException Failure(int chain, string cause, ChildLog log)
    {
        Preserve();
        lock (_lock)
        {
            var kept =
                _finished.Count == 0
                    ? "No chain had finished, and no fit was written."
                    : $"No fit was written; the chains that had finished are kept as {this["finished-chain-N.csv"]}.";
            return new($"CmdStan's chain {chain} failed: {cause} {log.Place()} {kept}");
        }
    }

    public void Dispose()
    {
        if (!_created)
            return;
        _created = false;
        if (!_failed || _interrupted.IsCancellationRequested)
            Scratch.Delete(Root);
        else
            foreach (var file in Directory.GetFiles(Root))
                if (!_finished.Contains(file) && Path.GetExtension(file) != ".log")
                    File.Delete(file);
    }
}
