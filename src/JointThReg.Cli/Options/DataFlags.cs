using System.CommandLine;
using JointThReg.Data.Tables;
using JointThReg.Specification;

namespace JointThReg.Cli.Options;

/// <summary>The flags of the model file's [data] table. Each is named as its key is, with hyphens.</summary>
internal sealed class DataFlags
{
    private readonly Option<string>[] _values =
    [
        Text("--id", "COLUMN", "The subject's id. Default: id."),
        Text("--time", "COLUMN", "The time of the visit. Default: time."),
        Text(
            "--event-time",
            "COLUMN",
            "The time of the event or of censoring, on the visits' clock. Default: event_time."
        ),
        Text("--event", "COLUMN", "Whether the event happened: 0/1, TRUE/FALSE or yes/no. Default: event."),
        Text(
            "--event-time-lower",
            "COLUMN",
            "The last time known to be event-free; the event then lies between this and the event time."
        ),
        Text(
            "--entry",
            "COLUMN",
            "The time at which the subject, event-free, came under observation. Default: the origin."
        ),
        Text("--event-value", "CODE", "The code of the event; every other code then means censored."),
        Text(
            "--origin",
            "TIME|COLUMN",
            "The time at which the process starts, or a column of birth or enrolment dates. Default: 0."
        ),
        Text("--time-unit", "days|weeks|months|years", "The unit of the time from a date of origin."),
        Text("--date-order", "dmy|mdy", "How to read 01/02/2020. Default: as the column's other dates show."),
        Text("--decimal", "point|comma", "The decimal mark. Default: as the file's numbers show."),
        Text("--sheet", "NAME", "The sheet of an .xlsx DATA, by name or number."),
        Text("--subjects-sheet", "NAME", "The sheet of an .xlsx --subjects file."),
    ];
    private readonly Option<string[]> _missing = new("--missing")
    {
        HelpName = "[COLUMN=]CODE",
        Description = "A code that means missing, such as -9; repeat for each.",
    };
    private readonly Option<bool?> _noEvent = new("--no-event")
    {
        Description = "Model the markers alone, with no event and no covariates.",
    };

    public IEnumerable<Option> All => [.. _values, _missing, _noEvent];

    public static Option<string> Text(string name, string value, string description) =>
        new(name) { HelpName = value, Description = description };

    public DataSpec Override(DataSpec file, ParseResult parsed, List<string> notes)
    {
        var flags = new SettingTable("");
        foreach (var flag in _values)
            if (parsed.GetValue(flag) is { } text)
                flags.Add(Setting(flag, Cell.Number(text) ?? (object)text) with { Typed = text });
        if (parsed.GetValue(_missing) is [_, ..] codes)
        {
            flags.Add(Setting(_missing, codes.Select(code => Setting(_missing, code)).ToList()));
            if (file.Missing.Count > 0)
                notes.Add("--missing replaces all of the model file's missing codes.");
        }
        if (parsed.GetValue(_noEvent) is { } noEvent)
            flags.Add(Setting(_noEvent, noEvent));

        // The file's code describes the file's column, and could mean the opposite in another.
        if (flags["event"]?.Text().Equals(file.Event, StringComparison.OrdinalIgnoreCase) == false)
        {
            if (flags["event_value"] is null && file.EventValue is not null)
                notes.Add("--event names another column, so the model file's event_value is not used.");
            file = file with { EventValue = null };
        }
        return DataSettings.Read(flags, file);
    }

    private static Setting Setting(Option flag, object value) =>
        new(flag.Name[2..].Replace('-', '_'), value, flag.Name);
}
