namespace JointThReg.Cli.Options;

/// <summary>One file that a flag names. Like a <see cref="FileSet"/>, it refuses a bad place before any work.</summary>
internal sealed class OutFile(string path, bool force, string flag)
{
    private readonly FileSet _files = Path.GetFileName(path) is [_, ..] name
        ? new(Path.GetDirectoryName(path) is [_, ..] folder ? folder : ".", force, [name], flag)
        : throw new InputException($"{flag} names no file.", "Give one, such as results.csv.");

    /// <summary>Null if the flag was not given.</summary>
    public static OutFile? Of(ParseResult parsed, Option<string> flag, bool force) =>
        parsed.GetValue(flag) is { } path ? new(path, force, flag.Name) : null;

    /// <inheritdoc cref="FileSet.Spare"/>
    public void Spare(params string?[] inputs) => _files.Spare(inputs);

    public void Write(Action<TextWriter> write, CancellationToken cancellation)
    {
        _files.Write(
            staging =>
            {
                using var writer = new StreamWriter(Path.Combine(staging, Path.GetFileName(path)));
                write(writer);
            },
            cancellation
        );
        Messages.Note($"Wrote {path}");
    }
}
