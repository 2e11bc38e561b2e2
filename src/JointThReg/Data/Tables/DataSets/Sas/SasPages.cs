namespace JointThReg.Data.Tables.DataSets.Sas;

/// <summary>
/// The pages of a .sas7bdat file. SAS publishes no description; this follows Shotwell and Cummins, "SAS7BDAT Database Binary Format".
/// A page has parts (their subheaders), which hold the dictionary or packed rows, and then plain rows.
/// </summary>
internal sealed class SasPages
{
    private readonly BlockReader _file;
    private readonly long _first;
    private readonly long _count;
    private readonly byte[] _buffer;
    private readonly bool _mayBeUnaligned;

    public SasPages(Stream bytes)
    {
        _file = new(bytes);
        var start = _file.Take(288);
        _file.IsBigEndian = start.Span[37] == 0;
        var header = start with { IsBigEndian = _file.IsBigEndian };
        (Word, EncodingCode) = (header.Span[32] == 0x33 ? 8 : 4, header.Span[70]);
        var sizes = header.From(header.Span[35] == 0x33 ? 200 : 196);
        (_first, _count) = (sizes.Unsigned(0, 4), sizes.Unsigned(8, Word));
        var length = sizes.Unsigned(4, 4);
        Damage.Unless(length is >= 256 and <= 1 << 26 && _count > 0, "its header is wrong");
        Damage.Unless(_count <= (_file.Length - _first) / length, Damage.CutShort);
        _buffer = new byte[length];
        // Stat/Transfer gives this as its release.
        _mayBeUnaligned = sizes.Slice(16 + Word, 8).Ascii is "8.0000M0" or "9.0000M0";
    }

    /// <summary>The bytes in an offset or a count: 4 or 8.</summary>
    public int Word { get; }

    public int EncodingCode { get; }

    private int FirstPointer => 4 * Word + 8;

    /// <summary>Each is good until the next is asked for. The indexes of packed files are left out.</summary>
    public IEnumerable<Block> Pages()
    {
        for (var i = 0; i < _count; i++)
        {
            _file.Position = _first + i * (long)_buffer.Length;
            if (_file.Fill(_buffer) is var page && (Type(page) & 0x8000) == 0)
                yield return page;
        }
    }

    /// <summary>Such a page was added when the dictionary was changed.</summary>
    public bool IsAmendment(Block page) => (Type(page) & 0xf00) == 0x400;

    /// <returns>Packing is 0 for none and 4 for a packed row. A part that may be a row has the kind 1.</returns>
    public IEnumerable<(Block Bytes, long Packing, long Kind)> Parts(Block page)
    {
        for (var i = 0; i < PartCount(page); i++)
        {
            var pointer = page.Slice(FirstPointer + 3 * Word * i, 3 * Word);
            var (length, packing) = (pointer.Unsigned(Word, Word), pointer.Unsigned(2 * Word, 1));
            // An odd packing marks what was cut off or deleted.
            if (length != 0 && packing % 2 == 0)
                yield return (
                    page.Slice(pointer.Unsigned(0, Word), length),
                    packing,
                    pointer.Unsigned(2 * Word + 1, 1)
                );
        }
    }

    /// <summary>Without those that were deleted, which a map of bits after the rows shows.</summary>
    public IEnumerable<Block> PlainRows(Block page, long length)
    {
        if ((Type(page) & 0xf00) is not (0x100 or 0x200))
            yield break;
        var count = page.Unsigned(4 * Word + 2, 2) - PartCount(page);
        var start = FirstPointer + 3 * Word * PartCount(page);
        if (count > 0 && start % 8 != 0 && (!_mayBeUnaligned || page.Unsigned(start, 4) is 0 or 0x20202020))
            start += 4;
        var deleted =
            (Type(page) & 0x80) == 0
                ? default
                : page.Slice(start + count * length + page.Unsigned(3 * Word, Word), (count + 7) / 8);
        for (var i = 0; i < count; i++)
            if (deleted.Length == 0 || (deleted.Span[i / 8] & 0x80 >> i % 8) == 0)
                yield return page.Slice(start + i * length, length);
    }

    private long Type(Block page) => page.Unsigned(4 * Word, 2);

    private long PartCount(Block page) => (Type(page) & 0xf00) == 0x100 ? 0 : page.Unsigned(4 * Word + 4, 2);
}
