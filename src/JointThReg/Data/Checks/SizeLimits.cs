namespace JointThReg.Data.Checks;

/// <summary>The most that is read. Each is checked before the memory for more would be taken.</summary>
internal static class SizeLimits
{
    public const int Subjects = 1_000_000;
    public const int Rows = 20_000_000;
    public const int Columns = 20_000;
    public const int CellLength = 1 << 20;
    public const int RowLength = 32 << 20;
    public const int Levels = 100;

    public static InputException TooMany(
        string what,
        int most,
        string path,
        string remedy,
        int? row = null
    ) =>
        new(
            new Problem($"The file has over {most:N0} {what}, the most that is read.", remedy)
            {
                File = path,
                Row = row,
            }
        );

    public static InputException TooManyColumns(string path, int? row = null) =>
        TooMany(
            "columns",
            Columns,
            path,
            "Keep only those that the model uses, with one row for each visit.",
            row
        );
}
