using System.Text;
using CliWrap;

namespace JointThReg.Sampling.CmdStan;

/// <summary>Everything that child processes print, in a file, with the latest one's last lines at hand.</summary>
internal sealed class ChildLog(string path)
{
    private const int KeptLines = 2000;

    private readonly Queue<string> _lines = new();
    private bool _isCut;

    /// <summary>The lines of the latest process, for finding why it failed.</summary>
    public IReadOnlyCollection<string> Lines => _lines;

    public async Task<int> RunAsync(Command command, Action<string>? onLine, CancellationToken cancellation)
    {
        _lines.Clear();
        using var file = new FileStream(
            path,
            FileMode.Append,
            FileAccess.Write,
            FileShare.Read,
            bufferSize: 0
        );
        Write(file, $"$ {command}");
        var exitCode = await ChildProcess.RunAsync(command, Take, cancellation);
        Write(file, $"$ exit code {exitCode}");
        return exitCode;

        void Take(string line)
        {
            lock (_lines)
            {
                Write(file, line);
                _lines.Enqueue(line);
                if (_lines.Count > KeptLines)
                    _lines.Dequeue();
            }
            onLine?.Invoke(line);
        }
    }

    /// <summary>A sentence that says where the log is. What a full disk refused goes to the temporary folder.</summary>
    public string Place()
    {
        if (!_isCut)
            return $"The full log is {path}.";
        try
        {
            var rest = Path.GetTempFileName();
            File.WriteAllLines(rest, _lines);
            return $"The log is {path}, and the end of it, which did not fit there, is {rest}.";
        }
        catch (Exception exception) when (exception is IOException or UnauthorizedAccessException)
        {
            return $"As much of the log as could be written is in {path}.";
        }
    }

    /// <summary>A full disk must not stop the pipes from draining, nor hide the failure that it causes.</summary>
    private void Write(FileStream file, string line)
    {
        try
        {
            file.Write(Encoding.UTF8.GetBytes(line + "\n"));
        }
        catch (IOException)
        {
            _isCut = true;
        }
    }
}
