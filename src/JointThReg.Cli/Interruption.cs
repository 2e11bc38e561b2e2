using System.Diagnostics;
using System.Runtime.InteropServices;

namespace JointThReg.Cli;

/// <summary>
/// Ctrl-C and SIGTERM. The first asks the command to stop. A stage that does not listen, such as reading or waiting for standard input,
/// has nothing to save, so the process soon ends without it. A second signal ends it at once.
/// </summary>
internal sealed class Interruption : IDisposable
{
    /// <summary>SIGXFSZ, on Linux and on macOS.</summary>
    private const PosixSignal FileTooLarge = (PosixSignal)25;

    private static readonly TimeSpan _patience = TimeSpan.FromSeconds(2);

    /// <summary>Below the 30 seconds that Slurm leaves before it kills.</summary>
    private static readonly TimeSpan _patienceWithRun = TimeSpan.FromSeconds(25);

    /// <summary>Lets the write fail, to be reported as any other. It is never removed, as the signal may be handled after the command has ended.</summary>
    private static PosixSignalRegistration? _fileTooLarge;

    private readonly CancellationTokenSource _cancellation = new();
    private readonly List<PosixSignalRegistration> _handlers;
    private int _exitCode;

    public Interruption()
    {
        _handlers =
        [
            Handle(PosixSignal.SIGINT, ExitCode.Interrupted),
            Handle(PosixSignal.SIGTERM, ExitCode.Terminated),
        ];
        if (!OperatingSystem.IsWindows())
            _fileTooLarge ??= PosixSignalRegistration.Create(FileTooLarge, context => context.Cancel = true);
    }

    public CancellationToken Token => _cancellation.Token;

    /// <returns>The exit code.</returns>
    public int Report()
    {
        Messages.Note("Interrupted.");
        return _exitCode;
    }

    public void Dispose()
    {
        _handlers.ForEach(handler => handler.Dispose());
        _cancellation.Dispose();
    }

    private PosixSignalRegistration Handle(PosixSignal signal, int code) =>
        PosixSignalRegistration.Create(signal, context =>
        {
            context.Cancel = Interlocked.CompareExchange(ref _exitCode, code, 0) == 0;
            if (!context.Cancel)
                return;
            // Its own thread, as the pool's may all be busy.
            new Thread(EndSoon) { IsBackground = true }.Start();
            _cancellation.Cancel();
        });

    private void EndSoon()
    {
        var clock = Stopwatch.StartNew();
        do Thread.Sleep(_patience);
        while (Unfinished.HasRun && clock.Elapsed < _patienceWithRun);
        Unfinished.RemoveDrafts();
        Environment.Exit(Report());
    }
}
