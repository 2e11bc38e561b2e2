namespace JointThReg.Data.Tables.DataSets.Stata;

/// <summary>What comes before the rows of a .dta file, after StataCorp's "help dta". From release 117, each part lies between tags.</summary>
internal sealed class StataDictionary
{
    private readonly BlockReader _file;

    /// <summary>Leaves the reader at the first row.</summary>
    public StataDictionary(BlockReader file, DataSetLimits limits)
    {
        _file = file;
        Release = file.Accept("<stata_dta><header><release>")
            ? int.TryParse(file.Take(3).Span, out var release) && release >= 117
                ? release
                : 0
            : (int)file.Unsigned(1);
        Damage.Unless(Release > 0, "it states no release");
        if (Release is < 110 or > 119)
            throw limits.Refuse(
                $"Release {Release} of Stata's format is not read.",
                "Save the file with Stata's saveold, version(14)."
            );
        Text = new(Release >= 118 ? TextDecoder.Utf8Page : 0);
        (var count, Rows) = IsTagged ? ReadTaggedHeader() : ReadHeader();
        limits.Columns(count);

        var types = Part("variable_types", count, IsTagged ? 2 : 1);
        var names = Part("varnames", count, NameLength);
        Part("sortlist", count + 1, Release == 119 ? 4 : 2);
        var formats = Part(
            "formats",
            count,
            Release switch
            {
                <= 113 => 12,
                <= 117 => 49,
                _ => 57,
            }
        );
        var labelSets = Part("value_label_names", count, NameLength);
        Part("variable_labels", count, Release >= 118 ? 321 : 81);
        SkipCharacteristics();
        for (var i = 0; i < count; i++)
        {
            var (type, width) = TypeOf((int)types[i].Unsigned(0, types[i].Length));
            Columns.Add(
                new(
                    Text.Read(names[i].UpToNul),
                    type,
                    RowLength,
                    width,
                    CalendarOf(formats[i].Ascii),
                    labelSets[i].Ascii
                )
            );
            RowLength += width;
        }
    }

    public int Release { get; }

    public long Rows { get; }

    public int RowLength { get; }

    public TextDecoder Text { get; }

    public List<StataColumn> Columns { get; } = [];

    public bool IsTagged => Release >= 117;

    public int NameLength => Release >= 118 ? 129 : 33;

    private (long Columns, long Rows) ReadHeader()
    {
        _file.IsBigEndian = _file.Take(3).Span[0] == 1;
        var size = (_file.Unsigned(2), _file.Unsigned(4));
        _file.Skip(81 + 18);
        return size;
    }

    private (long Columns, long Rows) ReadTaggedHeader()
    {
        _file.Expect("</release><byteorder>");
        _file.IsBigEndian = _file.Accept("MSF");
        _file.Expect((_file.IsBigEndian ? "" : "LSF") + "</byteorder><K>");
        var columns = _file.Unsigned(Release == 119 ? 4 : 2);
        _file.Expect("</K><N>");
        var rows = _file.Unsigned(Release == 117 ? 4 : 8);
        _file.Expect("</N><label>");
        _file.Skip(_file.Unsigned(Release == 117 ? 1 : 2));
        _file.Expect("</label><timestamp>");
        _file.Skip(_file.Unsigned(1));
        _file.Expect("</timestamp></header>");
        Part("map", 14, 8);
        return (columns, rows);
    }

    private Block[] Part(string tag, long count, int width)
    {
        _file.Expect(IsTagged ? $"<{tag}>" : "");
        var part = _file.Take(count * width);
        _file.Expect(IsTagged ? $"</{tag}>" : "");
        return [.. Enumerable.Range(0, (int)count).Select(i => part.Slice(i * width, width))];
    }

    private void SkipCharacteristics()
    {
        if (!IsTagged)
        {
            while ((_file.Unsigned(1), _file.Unsigned(4)) is (not 0, var length))
                _file.Skip(length);
            return;
        }
        _file.Expect("<characteristics>");
        while (_file.Accept("<ch>"))
        {
            _file.Skip(_file.Unsigned(4));
            _file.Expect("</ch>");
        }
        _file.Expect("</characteristics><data>");
    }

    private (StataType Type, int Width) TypeOf(int code) =>
        (Release, code) switch
        {
            (110, 'b') or (> 110 and < 117, 251) or (>= 117, 65530) => (StataType.Whole, 1),
            (110, 'i') or (> 110 and < 117, 252) or (>= 117, 65529) => (StataType.Whole, 2),
            (110, 'l') or (> 110 and < 117, 253) or (>= 117, 65528) => (StataType.Whole, 4),
            (110, 'f') or (> 110 and < 117, 254) or (>= 117, 65527) => (StataType.Real, 4),
            (110, 'd') or (> 110 and < 117, 255) or (>= 117, 65526) => (StataType.Real, 8),
            (110, > 127) => (StataType.Text, code - 127),
            (> 110, > 0 and <= 2045) => (StataType.Text, code),
            (_, 32768) => (StataType.LongText, 8),
            _ => throw new InvalidDataException("a column has no known type"),
        };

    /// <summary>Weeks, months, quarters and years stay the numbers that they are. Leap seconds are not taken out.</summary>
    private static Calendar? CalendarOf(string format) =>
        format.TrimStart('%', '-') switch
        {
            ['d', ..] or ['t', 'd', ..] => Calendar.DaysFrom1960,
            ['t', 'c' or 'C', ..] => Calendar.MillisecondsFrom1960,
            _ => null,
        };
}
