using JointThReg.Specification;

namespace JointThReg.Cli.Options;

// A label describes the file's own model, and would misname what a flag puts in its place.
internal sealed partial class ModelOptions
{
    private static ModelSpec WithoutStaleLabels(ModelSpec spec, SettingTable file, List<string> notes)
    {
        var (table, labels) = (file["data"]?.Table(), spec.Labels);
        if (table is null)
            return spec;
        var (stated, data) = (table.Read<DataSpec>(), spec.Data);
        if (
            labels.Event is not null
            && (table["event"] ?? table["event_value"]) is not null
            && (
                stated.Event != data.Event
                || !stated.AnyEventValues.ToHashSet().SetEquals(data.AnyEventValues)
            )
        )
        {
            notes.Add("The flags choose another event, so the model file's label for it is not used.");
            labels = labels with { Event = null };
        }
        if (
            (labels.Time is not null || labels.TimeUnit is not null)
            && (
                table["time"] is not null && stated.Time != data.Time
                || table["event_time"] is not null && stated.EventTime != data.EventTime
            )
        )
        {
            notes.Add(
                "The flags choose other times, so the model file's label and unit for them are not used."
            );
            labels = labels with { Time = null, TimeUnit = null };
        }
        return spec with { Labels = labels };
    }
}
