using JointThReg.Specification;

namespace JointThReg.Cli.Options;

/// <summary>The flags of the model file's [data] table.</summary>
internal sealed class DataFlags() : KeyFlags<DataSpec>(new())
{
    public override DataSpec Override(DataSpec file, ParseResult parsed, List<string> notes)
    {
        var data = base.Override(file, parsed, notes);
        if (
            file.EventValues is []
            || this["event_value"].IsGiven(parsed)
            || data.Event.Equals(file.Event, StringComparison.OrdinalIgnoreCase)
        )
            return data;

        // The file's code describes the file's column, and could mean the opposite in another.
        notes.Add("--event names another column, so the model file's event_value is not used.");
        return data with { EventValues = new() };
    }
}
