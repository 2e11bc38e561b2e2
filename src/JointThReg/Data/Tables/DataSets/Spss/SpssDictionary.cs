using System.Text;

namespace JointThReg.Data.Tables.DataSets.Spss;

/// <summary>What comes before the rows of a .sav file, after "System File Format" in the PSPP Developers Guide.</summary>
internal sealed class SpssDictionary
{
    private readonly BlockReader _file;
    private readonly DataSetLimits _limits;

    /// <summary>By the place of its first 8 bytes in a row, from 1.</summary>
    private readonly Dictionary<long, SpssColumn> _bySlot = [];
    private readonly Dictionary<int, Block> _extensions = [];

    /// <summary>Leaves the reader at the first row.</summary>
    public SpssDictionary(BlockReader file, DataSetLimits limits)
    {
        (_file, _limits) = (file, limits);
        var header = file.Take(176);
        file.IsBigEndian = header.Signed(64, 4) is not (2 or 3);
        header = header with { IsBigEndian = file.IsBigEndian };
        (Compression, Rows, Bias) = (header.Signed(72, 4), header.Signed(80, 4), header.Real(84));
        Damage.Unless(header.Signed(64, 4) is 2 or 3 && Compression is >= 0 and <= 2, "its header is wrong");
        IsWeighted = header.Signed(76, 4) > 0;
        while (file.Int32() is not 999 and var type)
            ReadRecord(type);
        file.Skip(4);

        Text = new(
            _extensions.TryGetValue(20, out var name) && TextDecoder.CodePage(name.Ascii) is > 0 and var page
                ? page
            : _extensions.TryGetValue(3, out var machine) ? (int)machine.Signed(28, 4)
            : 0
        );
        var byName = Columns.ToLookup(column => column.ShortName.Ascii, StringComparer.OrdinalIgnoreCase);
        foreach (var (column, longName) in Pairs(13, byName))
            column.LongName = longName;
        foreach (var (column, width) in Pairs(14, byName))
            JoinSegments(column, int.TryParse(width.Ascii, out var bytes) ? bytes : 0);
        Columns.RemoveAll(column => !_bySlot.ContainsKey(column.Start / 8 + 1));
        limits.Columns(Columns.Count);
        if (_extensions.TryGetValue(22, out var missing))
            ReadMissingTexts(missing);
    }

    /// <summary>0 for none, 1 for bytecodes, and 2 for bytecodes in blocks of zlib.</summary>
    public long Compression { get; }

    /// <summary>Negative if the file does not say.</summary>
    public long Rows { get; }

    /// <summary>A bytecode is a small whole number plus this.</summary>
    public double Bias { get; }

    public bool IsWeighted { get; }

    public int RowLength { get; private set; }

    public TextDecoder Text { get; }

    public List<SpssColumn> Columns { get; } = [];

    private void ReadRecord(int type)
    {
        switch (type)
        {
            case 2:
                ReadVariable();
                break;
            case 3:
                ReadLabels();
                break;
            case 6:
                _file.Skip(80 * _file.Unsigned(4));
                break;
            case 7:
                var (kind, length) = (_file.Int32(), _file.Unsigned(4) * _file.Unsigned(4));
                if (kind is 3 or 13 or 14 or 20 or 22)
                    _extensions[kind] = _file.Take(length);
                else
                    _file.Skip(length);
                break;
            default:
                throw new InvalidDataException("a part of its dictionary has no known type");
        }
    }

    /// <summary>There is a record for each 8 bytes of a row; those that go on with a text have the width -1.</summary>
    private void ReadVariable()
    {
        var record = _file.Take(28);
        var (width, missing) = (record.Signed(0, 4), record.Signed(8, 4));
        Damage.Unless(
            width is >= -1 and <= 255 && missing is >= -3 and <= 3 and not -1,
            "a column has no known type"
        );
        if (record.Signed(4, 4) != 0)
            _file.Skip((_file.Unsigned(4) + 3) / 4 * 4);
        var isDate =
            (record.Unsigned(12, 4) >> 16 & 0xff) is 20 or 22 or 23 or 24 or 28 or 29 or 30 or 38 or 39 or 41;
        var column = new SpssColumn(record.Slice(20, 8), RowLength, isDate ? Calendar.SecondsFrom1582 : null)
        {
            Width = (int)width,
            HasRange = missing < 0,
        };
        for (var i = 0; i < Math.Abs(missing); i++)
            column.Missing.Add(_file.Take(8));
        _limits.Rows(0, RowLength += 8);
        if (width >= 0)
            Columns.Add(_bySlot[RowLength / 8] = column);
    }

    private void ReadLabels()
    {
        var labels = new List<(double, Block)>();
        for (var left = _file.Unsigned(4); left > 0; left--)
        {
            var (code, length) = (_file.Take(8).Real(0), _file.Unsigned(1));
            labels.Add((code + 0.0, _file.Take(length / 8 * 8 + 7).Slice(0, length)));
        }
        Damage.Unless(_file.Int32() == 4, "some labels have no columns");
        for (var left = _file.Unsigned(4); left > 0; left--)
            if (_bySlot.GetValueOrDefault(_file.Unsigned(4)) is { Width: 0 } column)
                column.Labels = labels;
    }

    /// <summary>An extension's items, each SHORTNAME=VALUE, between tabs.</summary>
    private IEnumerable<(SpssColumn Column, Block Value)> Pairs(
        int kind,
        ILookup<string, SpssColumn> byName
    ) =>
        from item in Encoding.Latin1.GetString(_extensions.GetValueOrDefault(kind).Span).Split('\t')
        let parts = item.Split('=', 2)
        where parts.Length == 2
        from column in byName[parts[0].Trim()].Take(1)
        select (column, new Block(Encoding.Latin1.GetBytes(parts[1]), false));

    /// <summary>A text of over 255 bytes is stored as several variables, one for each 252.</summary>
    private void JoinSegments(SpssColumn first, int width)
    {
        Damage.Unless(width is > 0 and <= short.MaxValue, "a long text has no width");
        first.Width = width;
        for (var segment = 1; width > 255 && segment < (width + 251) / 252; segment++)
            Damage.Unless(_bySlot.Remove(first.Start / 8 + 1 + 32 * segment), "a long text lacks a part");
    }

    /// <summary>For texts of over 8 bytes: a name, a count, a length and the values. Some writers repeat the length before each.</summary>
    private void ReadMissingTexts(Block record)
    {
        var byName = Columns.ToLookup(
            column => (column.LongName ?? column.ShortName).Ascii,
            StringComparer.OrdinalIgnoreCase
        );
        for (var at = 0L; at < record.Length; )
        {
            var name = record.Slice(at + 4, record.Unsigned(at, 4));
            at += 4 + name.Length;
            var (count, length) = (record.Unsigned(at, 1), record.Unsigned(at + 1, 4));
            at += 5;
            for (var i = 0; i < count; i++, at += length)
            {
                at += i > 0 && record.Unsigned(at, 4) == length ? 4 : 0;
                byName[name.Ascii]
                    .FirstOrDefault(column => column.Width > 0)
                    ?.Missing.Add(record.Slice(at, length));
            }
        }
    }
}
