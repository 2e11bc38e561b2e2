namespace JointThReg.Specification;

/// <summary>A column and one of its values, by which rows are left out or kept.</summary>
internal sealed record VisitExclusion(string Column, string Value)
{
    public static VisitExclusion Read(Setting setting) =>
        setting.Text().Split('=', 2, StringSplitOptions.TrimEntries)
            is [{ Length: > 0 } column, { Length: > 0 } value]
        && !"<>!".Contains(column[^1])
        && value[0] != '='
            ? new VisitExclusion(column, value)
            : throw setting.Error(
                $"{Spelling.Quote(setting.Text())} is not a column and one value.",
                "Write COLUMN=VALUE, such as hormone_therapy=1, once for each value; COLUMN=NA means a missing one."
            );

    public override string ToString() => $"{Column}={Value}";
}
