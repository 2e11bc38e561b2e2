namespace JointThReg.Data.Tables.DataSets.Sas;

/// <summary>An .xpt file of version 5 or 8, after SAS's technical paper TS-140. Each part fills whole cards of 80 bytes.</summary>
internal sealed class TransportFile : IDataSet
{
    private const int Card = 80;
    private const string Header = "HEADER RECORD*******";

    private readonly BlockReader _file;
    private readonly TextDecoder _text = new(0);
    private readonly List<SasColumn> _columns = [];
    private readonly long _firstRow;
    private readonly long _rowLength;
    private readonly long _rows;

    public TransportFile(Stream bytes, DataSetLimits limits)
    {
        _file = new(bytes) { IsBigEndian = true };
        Damage.Unless(_file.Length % Card == 0, Damage.CutShort);
        var hasLongNames = ReadHeader("LIB").Slice(20, 8).Ascii == "LIBV8";
        _file.Skip(2 * Card);
        var size = Number(ReadHeader("MEMB").Slice(74, 4));
        ReadHeader("DSC");
        _file.Skip(2 * Card);
        var count = Number(ReadHeader("NAMST", "NAMESTR").Slice(48, 10));
        Damage.Unless(size is 136 or 140 && count > 0, "its header is wrong");
        limits.Columns(count);
        for (var i = 0; i < count; i++)
        {
            var entry = _file.Take(size);
            var name =
                hasLongNames && entry.Slice(88, 32) is { Ascii.Length: > 0 } longName
                    ? longName
                    : entry.Slice(8, 8);
            Damage.Unless(entry.Unsigned(0, 2) is 1 or 2, "a column has no known type");
            _columns.Add(
                new(
                    _text.Read(name.UpToNul),
                    entry.Unsigned(0, 2) == 2,
                    _rowLength,
                    entry.Unsigned(4, 2),
                    entry.Slice(56, 8).Ascii
                )
            );
            _rowLength += _columns[^1].Width;
        }
        limits.Rows(0, _rowLength);
        _file.Skip(_file.Left % Card);

        // Long labels may come first.
        Block card;
        do card = _file.Take(Card);
        while (!card.Ascii.StartsWith(Header + "OBS", StringComparison.Ordinal));
        _firstRow = _file.Position;
        RequireOneMember(limits);
        _rows = CountRows();
        limits.Rows(_rows, _rowLength);
        Variables = _columns.ConvertAll(column => column.Variable);
    }

    public IReadOnlyList<Variable> Variables { get; }

    public IEnumerable<string> Notes => _text.Notes;

    public IEnumerable<Func<int, Datum>> Records()
    {
        _file.Position = _firstRow;
        var buffer = new byte[_rowLength];
        Func<int, Datum> record = index => _columns[index].Read(new(buffer, true), _text, FromIbm);
        for (var i = 0; i < _rows; i++)
        {
            _file.Fill(buffer);
            yield return record;
        }
    }

    /// <summary>A sign, a power of 16 plus 64, and a fraction of 56 bits. A missing value is its letter and no fraction.</summary>
    private static Datum FromIbm(long bits)
    {
        var (first, fraction) = ((int)(bits >>> 56), bits & ((1L << 56) - 1));
        return (fraction, first) switch
        {
            (0, '.') => Datum.Missing,
            (0, '_' or (>= 'A' and <= 'Z')) => Datum.DeclaredMissing,
            _ => Datum.Of(Math.ScaleB(bits < 0 ? -fraction : fraction, 4 * ((first & 0x7f) - 64) - 56)),
        };
    }

    private static long Number(Block digits) => long.TryParse(digits.Span, out var number) ? number : 0;

    private Block ReadHeader(params string[] kinds)
    {
        var card = _file.Take(Card);
        Damage.Unless(
            kinds.Any(kind => card.Ascii.StartsWith(Header + kind, StringComparison.Ordinal)),
            "its header is wrong"
        );
        return card;
    }

    /// <summary>Nothing else marks the end of the rows, so a second data set would be read as more of them.</summary>
    private void RequireOneMember(DataSetLimits limits)
    {
        var card = new byte[Card];
        for (var left = _file.Left / Card; left > 0; left--)
            if (_file.Fill(card).Span.StartsWith("HEADER RECORD*******MEMB"u8))
                throw limits.Refuse(
                    "The SAS transport file holds several data sets.",
                    "Export each to a file of its own."
                );
    }

    /// <summary>Spaces fill the last card, and may be as long as some rows.</summary>
    private long CountRows()
    {
        var length = _file.Length - _firstRow;
        _file.Position = _file.Length - Card;
        var spaces = Math.Min(Card - 1, Card - _file.Take(Card).Span.TrimEnd((byte)' ').Length);
        var rows = (Math.Max(0, length - spaces) + _rowLength - 1) / _rowLength;
        Damage.Unless(rows * _rowLength <= length, Damage.CutShort);
        return rows;
    }
}
