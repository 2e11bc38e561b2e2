namespace JointThReg.Specification;

/// <summary>Reads the [labels] table.</summary>
internal static class LabelSettings
{
    public static Labels Read(SettingTable table, DataSpec data)
    {
        var labels = table.Read<Labels>("columns");
        if (labels.ShowTimeIn is not null && (data.TimeUnit ?? labels.TimeUnit) is null)
            throw table
                .Required("show_time_in")
                .Error(
                    "'show_time_in' needs the unit of the data's own times.",
                    "Add it to [labels], as in time_unit = \"days\"."
                );
        if (data.TimeUnit is { } counted && labels.TimeUnit is { } stated && counted != stated)
            throw table
                .Required("time_unit")
                .Error(
                    $"The times are said to be {stated.Name()}, but [data] counts them in {counted.Name()}.",
                    "Remove this key. To show results in another unit, use 'show_time_in'."
                );
        return labels with { Columns = new(table["columns"]?.Table().All.Select(Column) ?? []) };
    }

    private static ColumnLabel Column(Setting setting)
    {
        if (setting.Value is not SettingTable table)
            return new(setting.Key, setting.Text());
        table.Allow("label", "unit", "levels");
        return new(setting.Key, table["label"]?.Text(), table["unit"]?.Text())
        {
            Levels = new(table["levels"]?.Table().All.Select(level => (level.Key, level.Text())) ?? []),
        };
    }
}
