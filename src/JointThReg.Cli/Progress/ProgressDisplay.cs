using System.Diagnostics;
using Spectre.Console;

namespace JointThReg.Cli.Progress;

/// <summary>Shows a run on standard error until it ends: bars on a terminal, and a line now and then elsewhere.</summary>
internal static class ProgressDisplay
{
    private static readonly TimeSpan _tick = TimeSpan.FromMilliseconds(200);

    /// <summary>A note is written over the bars, whose ends would show after a short line.</summary>
    private static readonly ControlCode _eraseBars = new("\e[J");

    /// <summary>Starts the run and holds the calling thread until it ends: the pool's threads may all be busy with chains.</summary>
    public static Task ShowAsync(this RunObserver observer, Func<RunObserver, Task> start) =>
        Show(Task.Run(() => start(observer)), observer);

    /// <inheritdoc cref="ShowAsync"/>
    public static Task<T> ShowAsync<T>(this RunObserver observer, Func<RunObserver, Task<T>> start) =>
        Show(Task.Run(() => start(observer)), observer);

    private static T Show<T>(T run, RunObserver observer)
        where T : Task
    {
        if (
            Messages.IsQuiet
            || Console.IsErrorRedirected
            || Environment.GetEnvironmentVariable("TERM") == "dumb"
        )
            ShowLines(run, observer);
        else
            ShowBars(run, observer);
        return run;
    }

    private static void ShowLines(Task run, RunObserver observer)
    {
        var (clock, next) = (Stopwatch.StartNew(), 10.0);
        Poll(run, () =>
        {
            foreach (var note in observer.TakeNotes())
                Messages.Note(note);
            if (clock.Elapsed.TotalSeconds < next)
                return;
            // Ever rarer, down to one in ten minutes, so that a long job's log stays short.
            next += Math.Min(next, 600);
            var chains = observer
                .Chains()
                .Select(
                    (chain, i) =>
                        $"{observer.Names[i].ToLowerInvariant()} {chain.Phase}"
                        + (chain.Planned > 0 ? $" {chain.Done}/{chain.Planned}" : "")
                );
            Messages.Note($"{clock.Elapsed.TotalSeconds:F0} s: {string.Join(", ", chains)}");
        });
    }

    private static void ShowBars(Task run, RunObserver observer)
    {
        var console = AnsiConsole.Create(
            new AnsiConsoleSettings
            {
                Out = new AnsiConsoleOutput(Console.Error),
                Interactive = InteractionSupport.Yes,
            }
        );
        var progress = console.Progress().AutoRefresh(false).AutoClear(true);
        progress.Columns(
            new TaskDescriptionColumn { Alignment = Justify.Left },
            new ProgressBarColumn { Width = 30 },
            new PercentageColumn(),
            new TimeLeftColumn()
        );
        progress.Start(context =>
        {
            var bars = observer.Names.Select(name => context.AddTask(name, autoStart: false)).ToList();
            Poll(run, () =>
            {
                foreach (var note in observer.TakeNotes())
                    console.Write(new Rows(_eraseBars, new Text(SafeText.ForTerminal(note))));
                foreach (var (i, chain) in observer.Chains().Index())
                    Update(bars[i], observer.Names[i], chain);
                context.Refresh();
            });
        });
    }

    private static void Update(ProgressTask bar, string name, ChainProgress chain)
    {
        bar.Description =
            $"{name}  {chain.Phase, -8} {(chain.Planned > 0 ? $"{chain.Done}/{chain.Planned}" : ""), 11}";
        if (chain.Done == 0)
            return;
        if (!bar.IsStarted)
            bar.StartTask();
        (bar.MaxValue, bar.Value) = (chain.Planned, chain.Done);
    }

    private static void Poll(Task run, Action show)
    {
        while (Task.WaitAny([run], _tick) < 0)
            show();
        show();
    }
}
