namespace JointThReg.Data.Tables.DataSets.Sas;

/// <summary>A column of either kind of SAS file. A number may be stored without its last bytes.</summary>
/// <param name="Start">In its row, in bytes.</param>
internal sealed record SasColumn(string Name, bool IsText, long Start, long Width, string Format)
{
    private readonly Calendar? _calendar = SasFormat.CalendarOf(Format);

    public Variable Variable => IsText ? new(Name) : SasFormat.Variable(Name, Format);

    /// <param name="number">Reads the 8 bytes of a number, the most significant first.</param>
    public Datum Read(Block row, TextDecoder text, Func<long, Datum> number)
    {
        var cell = row.Slice(Start, Width);
        if (IsText)
            return Datum.Of(text.Read(cell.Span));
        Damage.Unless(Width is >= 2 and <= 8, "a number has the wrong width");
        var datum = number(cell.Unsigned(0, cell.Length) << (64 - 8 * cell.Length));
        return _calendar?.Date(datum) ?? datum;
    }
}
