using Spectre.Console;
using Spectre.Console.Rendering;

namespace JointThReg.Cli.Progress;

/// <summary>The time that a chain needs for its present plan; blank when it is not running.</summary>
internal sealed class TimeLeftColumn : ProgressColumn
{
    public override IRenderable Render(RenderOptions options, ProgressTask task, TimeSpan deltaTime) =>
        new Text(
            task is { IsFinished: false, RemainingTime: { } left }
                ? $"{(int)left.TotalHours}:{left:mm\\:ss} left"
                : ""
        );

    public override int? GetColumnWidth(RenderOptions options) => 14;
}
