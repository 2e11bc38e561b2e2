using JointThReg.Specification;

namespace JointThReg.Data.Layouts.Signs;

/// <summary>Evidence that a file has a layout which was not asked for, and how to ask for it.</summary>
/// <param name="Evidence">Its remedy is for when no command can be given, and starts out empty.</param>
/// <param name="Spec">The model that the edited command gives; null if no command is known to be right.</param>
/// <param name="Flags">To add, each with its value, in place of any flags of those names.</param>
internal sealed record Sign(Problem Evidence, ModelSpec? Spec, params (string Flag, string? Value)[] Flags)
{
    /// <summary>Precedes the remedy: what to do if the evidence misleads.</summary>
    public string Otherwise { get; init; } = "";

    /// <summary>The reading may be what was meant, so this only warns.</summary>
    public bool IsDoubt { get; init; }

    /// <summary>By a marker's place in the model, an option to add to it.</summary>
    public IReadOnlyDictionary<int, string> MarkerOptions { get; init; } = new Dictionary<int, string>();

    /// <summary>Without a command, which would not run.</summary>
    public Problem Hint =>
        With(
            Evidence.Remedy.Length > 0
                ? Evidence.Remedy
                : $"For this layout, give {string.Join(' ', Flags.SelectMany(CommandWords.Of))}."
        );

    public Problem With(string remedy) =>
        Evidence with
        {
            Remedy = string.Join(' ', ((string[])[Otherwise, remedy]).Where(text => text.Length > 0)),
        };

    public static IEnumerable<(string, string?)> Markers(IEnumerable<string> names) =>
        names.Select(name => ("--marker", (string?)ColumnArgument.For(name)));

    public static ModelSpec WithMarkers(ModelSpec spec, IEnumerable<string> names) =>
        spec with
        {
            Markers = [.. names.Select(name => new MarkerSpec(name))],
            ChooseColumns = false,
        };
}
