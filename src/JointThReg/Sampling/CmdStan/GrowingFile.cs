namespace JointThReg.Sampling.CmdStan;

/// <summary>A file that a process is still writing: reading waits at its end for more, until the process is over.</summary>
internal sealed class GrowingFile(string path, Task writer, CancellationToken cancellation)
    : StreamReader(
        new FileStream(path, FileMode.Open, FileAccess.Read, FileShare.ReadWrite),
        bufferSize: 1 << 16
    )
{
    private const int PollMilliseconds = 20;

    /// <summary>Runs the writer and the reader side by side. Both are over when this returns or throws.</summary>
    /// <param name="read">If it returns before the end of the file, the writer is stopped.</param>
    /// <returns>The writer's exit code; null if the reader stopped it.</returns>
    public static async Task<int?> FollowAsync(
        string path,
        Func<CancellationToken, Task<int>> write,
        Action<TextReader> read,
        CancellationToken cancellation
    )
    {
        File.Create(path).Dispose();
        using var stop = CancellationTokenSource.CreateLinkedTokenSource(cancellation);
        var writer = write(stop.Token);
        try
        {
            await Task.Factory.StartNew(
                Read,
                cancellation,
                TaskCreationOptions.LongRunning,
                TaskScheduler.Default
            );
        }
        finally
        {
            // A reader that met the end has outlived the writer, and then this does nothing.
            await stop.CancelAsync();
            await ((Task)writer).ConfigureAwait(ConfigureAwaitOptions.SuppressThrowing);
        }
        cancellation.ThrowIfCancellationRequested();
        return writer.IsCanceled ? null : await writer;

        void Read()
        {
            using var file = new GrowingFile(path, writer, cancellation);
            read(file);
        }
    }

    /// <summary>Returns what is there, though it may not fill the buffer, so that each draw is seen as it comes.</summary>
    public override int ReadBlock(Span<char> buffer)
    {
        while (true)
        {
            cancellation.ThrowIfCancellationRequested();
            // Asked first: the writer may add its last lines between a read and the question.
            var isOver = writer.IsCompleted;
            var count = Read(buffer);
            if (count > 0 || isOver)
                return count;
            Thread.Sleep(PollMilliseconds);
        }
    }
}
