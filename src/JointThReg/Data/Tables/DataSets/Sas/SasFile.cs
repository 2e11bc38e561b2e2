namespace JointThReg.Data.Tables.DataSets.Sas;

/// <summary>A .sas7bdat file.</summary>
internal sealed class SasFile : IDataSet
{
    private readonly SasDictionary _dictionary;

    public SasFile(Stream bytes, DataSetLimits limits)
    {
        _dictionary = new(new SasPages(bytes), limits);
        Variables = _dictionary.Columns.ConvertAll(column => column.Variable);
    }

    /// <summary>What follows the file's first 12 bytes.</summary>
    public static ReadOnlySpan<byte> Mark => [0xc2, 0xea, 0x81, 0x60, 0xb3, 0x14, 0x11, 0xcf];

    public IReadOnlyList<Variable> Variables { get; }

    public IEnumerable<string> Notes => _dictionary.Text.Notes;

    public IEnumerable<Func<int, Datum>> Records()
    {
        var (buffer, row, count) = (new byte[_dictionary.RowLength], default(Block), 0L);
        Func<int, Datum> record = index => _dictionary.Columns[index].Read(row, _dictionary.Text, FromIeee);
        foreach (var (bytes, _, isPacked) in _dictionary.Parts().Where(part => !part.IsDictionary))
        {
            Damage.Unless(++count <= _dictionary.Rows, "it has more rows than it states");
            row = bytes;
            if (isPacked && bytes.Length != buffer.Length)
            {
                new SasUnpacker(bytes.Span, buffer).Unpack(_dictionary.UsesRossPacking);
                row = bytes with { Bytes = buffer };
            }
            yield return record;
        }
        Damage.Unless(count == _dictionary.Rows, $"it has {count:N0} of its {_dictionary.Rows:N0} rows");
    }

    /// <summary>A missing value is a NaN, whose third byte is the complement of its letter, or of its place in "_.ABC".</summary>
    private static Datum FromIeee(long bits) =>
        BitConverter.Int64BitsToDouble(bits) is var number
        && double.IsNaN(number)
        && (~bits >> 40 & 0xff) is 0 or (>= 2 and <= 27) or '_' or (>= 'A' and <= 'Z')
            ? Datum.DeclaredMissing
            : Datum.Of(number);
}
