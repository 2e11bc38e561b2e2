using JointThReg.Specification;

namespace JointThReg.Cli.Options;

/// <summary>The flags of the model file's [data] table.</summary>
internal sealed class DataFlags() : KeyFlags<DataSpec>(new())
{
    public override DataSpec Override(DataSpec file, ParseResult parsed, List<string> notes)
    {
        var data = base.Override(file, parsed, notes);
        if (
            this["causes"].IsGiven(parsed) != this["event_value"].IsGiven(parsed)
            && data is { Causes: not [], EventValues: not [] }
        )
        {
            notes.Add("The event's codes on the command line replace the model file's.");
            return this["causes"].IsGiven(parsed)
                ? data with
                {
                    EventValues = new(),
                }
                : data with
                {
                    Causes = new(),
                };
        }
        if (
            file.AnyEventValues is []
            || this["causes"].IsGiven(parsed)
            || this["event_value"].IsGiven(parsed)
            || data.Event.Equals(file.Event, StringComparison.OrdinalIgnoreCase)
        )
            return data;

        // The file's code describes the file's column, and could mean the opposite in another.
        notes.Add(
            $"--event names another column, so the model file's {(file.Causes is [] ? "event_value is" : "causes are")} not used."
        );
        return data with { EventValues = new(), Causes = new() };
    }
}
