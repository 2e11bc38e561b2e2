namespace JointThReg.Data.Tables.DataSets.Sas;

/// <summary>The parts of a .sas7bdat file that describe its rows. Each starts with a signature, and points into the parts of text.</summary>
internal sealed class SasDictionary
{
    private const int RowSize = unchecked((int)0xf7f7f7f7);
    private const int ColumnCount = unchecked((int)0xf6f6f6f6);
    private const int Names = -1;
    private const int Texts = -3;
    private const int Places = -4;
    private const int Counts = -1024;
    private const int Format = -1026;

    private readonly SasPages _pages;
    private readonly int _word;
    private readonly List<Block> _texts = [];
    private readonly List<Block> _names = [];
    private readonly List<Block> _places = [];
    private readonly List<Block> _formats = [];
    private long _columnCount;

    public SasDictionary(SasPages pages, DataSetLimits limits)
    {
        (_pages, _word, Text) = (pages, pages.Word, new(CodePage(pages.EncodingCode)));
        foreach (var (part, _, _) in Parts().Where(part => part.IsDictionary))
        {
            Add(part with { Bytes = part.Bytes.ToArray() });
            limits.Columns(Math.Max(_columnCount, Math.Max(_names.Count, _places.Count)));
        }
        Damage.Unless(
            _columnCount > 0
                && _names.Count == _columnCount
                && _places.Count == _columnCount
                && _texts.Count > 0,
            "its list of columns is not whole"
        );
        limits.Rows(Rows, RowLength);
        UsesRossPacking = _texts[0].Span.IndexOf("SASYZCR2"u8) >= 0;
        Columns =
        [
            .. _places.Select(
                (place, i) =>
                    new SasColumn(
                        Text.Read(Pointed(_names[i]).Span),
                        IsText: place.Unsigned(_word + 6, 1) == 2,
                        Start: place.Unsigned(0, _word),
                        Width: place.Unsigned(_word, 4),
                        i < _formats.Count ? Pointed(_formats[i]).Ascii : ""
                    )
            ),
        ];
    }

    /// <summary>Without those that were deleted.</summary>
    public long Rows { get; private set; }

    public long RowLength { get; private set; }

    /// <summary>COMPRESS=BINARY; any other packed row has run lengths.</summary>
    public bool UsesRossPacking { get; }

    public TextDecoder Text { get; }

    public List<SasColumn> Columns { get; }

    /// <summary>The dictionary's parts and the rows, in the file's order.</summary>
    public IEnumerable<(Block Bytes, bool IsDictionary, bool IsPacked)> Parts()
    {
        var hasRows = false;
        foreach (var page in _pages.Pages())
        {
            foreach (var (part, packing, kind) in _pages.Parts(page))
            {
                // A row that packing would not shorten has no mark, and may start as a signature does.
                var isRow =
                    packing == 4
                    || (
                        packing == 0
                        && kind == 1
                        && part.Length == RowLength
                        && ((hasRows && !_pages.IsAmendment(page)) || !IsKnown(Signature(part)))
                    );
                hasRows |= isRow;
                if (isRow || packing == 0)
                    yield return (part, !isRow, packing == 4);
            }
            foreach (var row in RowLength > 0 ? _pages.PlainRows(page, RowLength) : [])
                yield return (row, false, false);
        }
    }

    private static bool IsKnown(int signature) =>
        signature is RowSize or ColumnCount or Counts or Format or (>= -8 and < 0);

    private int Signature(Block part) =>
        part.Length < _word ? 0
        : _word == 8 && part.IsBigEndian && part.Signed(0, 4) is 0 or -1 ? (int)part.Signed(4, 4)
        : (int)part.Signed(0, 4);

    private void Add(Block part)
    {
        switch (Signature(part))
        {
            case RowSize:
                RowLength = part.Unsigned(5 * _word, _word);
                Rows = part.Unsigned(6 * _word, _word) - part.Unsigned(7 * _word, _word);
                break;
            case ColumnCount:
                _columnCount = part.Unsigned(_word, _word);
                break;
            case Texts:
                _texts.Add(part.From(_word));
                Damage.Unless(
                    _texts.Count <= ushort.MaxValue && part.Length <= 2 * ushort.MaxValue,
                    "it has too much text"
                );
                break;
            case Names:
                _names.AddRange(Entries(part, 8));
                break;
            case Places:
                _places.AddRange(Entries(part, _word + 8));
                break;
            case Format:
                _formats.Add(part.Slice(22 + 3 * _word, 6));
                break;
        }
    }

    private IEnumerable<Block> Entries(Block part, int size) =>
        Enumerable
            .Range(0, Math.Max(0, part.Length - 2 * _word - 12) / size)
            .Select(i => part.Slice(_word + 8 + i * size, size));

    /// <summary>A pointer has the index of a part of text, an offset and a length.</summary>
    private Block Pointed(Block pointer) =>
        pointer.Unsigned(4, 2) is > 0 and var length
            ? _texts.ElementAtOrDefault((int)pointer.Unsigned(0, 2)).Slice(pointer.Unsigned(2, 2), length)
            : default;

    /// <summary>Windows' number for SAS's.</summary>
    private static int CodePage(int code) =>
        code switch
        {
            20 => TextDecoder.Utf8Page,
            >= 29 and <= 37 => 28591 + code - 29,
            39 or 51 => 874,
            40 => 28605,
            41 => 437,
            42 => 850,
            43 => 852,
            >= 60 and <= 68 => 1250 + code - 60,
            118 or 123 => 950,
            125 or 126 or 205 => 54936,
            134 => 51932,
            136 or (>= 140 and <= 142) => 949,
            138 => 932,
            _ => 0,
        };
}
