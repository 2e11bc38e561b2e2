namespace JointThReg.Data.Tables.DataSets.Stata;

/// <summary>A .dta file: its dictionary, its rows, and then its long texts and its value labels.</summary>
internal sealed class StataFile : IDataSet
{
    private readonly BlockReader _file;
    private readonly DataSetLimits _limits;
    private readonly StataDictionary _dictionary;
    private readonly long _firstRow;

    /// <summary>How many of the 8 bytes of a long text's key are its column.</summary>
    private readonly int _keySplit;

    /// <summary>Where each lies, by the column and row that first had it.</summary>
    private readonly Dictionary<(long Column, long Row), (long Start, long Length)> _longTexts = [];

    public StataFile(Stream bytes, DataSetLimits limits)
    {
        (_file, _limits) = (new(bytes), limits);
        _dictionary = new(_file, limits);
        _firstRow = _file.Position;
        limits.Rows(_dictionary.Rows, _dictionary.RowLength);
        _file.Skip(_dictionary.Rows * _dictionary.RowLength);
        if (_dictionary.IsTagged)
            FindLongTexts();
        var sets = ReadLabels();
        _keySplit =
            _dictionary.Release == 117 ? 4
            : _dictionary.Release == 118 || HasKeysOf118() ? 2
            : 3;
        Variables = _dictionary.Columns.ConvertAll(column => new Variable(column.Name)
        {
            Labels = sets.GetValueOrDefault(column.LabelSet) ?? [],
        });
    }

    public IReadOnlyList<Variable> Variables { get; }

    public IEnumerable<string> Notes => _dictionary.Text.Notes;

    public IEnumerable<Func<int, Datum>> Records()
    {
        var buffer = new byte[_dictionary.RowLength];
        var row = new Block(buffer, _file.IsBigEndian);
        Func<int, Datum> record = index => Read(row, _dictionary.Columns[index]);
        for (var i = 0L; i < _dictionary.Rows; i++)
        {
            _file.Position = _firstRow + i * buffer.Length;
            _file.Fill(buffer);
            yield return record;
        }
    }

    private Datum Read(Block row, StataColumn column)
    {
        var cell = row.Slice(column.Start, column.Width);
        if (column.Type is StataType.Text or StataType.LongText)
            return Datum.Of(
                _dictionary.Text.Read((column.Type == StataType.Text ? cell : LongText(cell)).UpToNul)
            );

        // The largest values of each type are missing: first ".", then from release 113 .a to .z.
        var bits = cell.Signed(0, cell.Length);
        var dot = (column.Type, cell.Length) switch
        {
            (StataType.Whole, var size) => (1L << (8 * size - 1)) - (_dictionary.Release >= 113 ? 27 : 1),
            (_, 4) => 0x7f00_0000,
            _ => 0x7fe0_0000_0000_0000,
        };
        var datum =
            bits > dot ? Datum.DeclaredMissing
            : bits == dot ? Datum.Missing
            : column.Type == StataType.Whole ? Datum.Of((double)bits)
            : cell.Length == 4 ? Datum.Of(BitConverter.Int32BitsToSingle((int)bits))
            : Datum.Of(cell.Real(0));
        return column.Calendar?.Date(datum) ?? datum;
    }

    private Block LongText(Block cell)
    {
        var key = Key(cell, _keySplit);
        if (key == (0, 0))
            return default;
        Damage.Unless(_longTexts.TryGetValue(key, out var text), "a long text is absent");
        _limits.Cell(text.Length - 1);
        _file.Position = text.Start;
        return _file.Take(text.Length);
    }

    private static (long Column, long Row) Key(Block cell, int split) =>
        (cell.Unsigned(0, split), cell.Unsigned(split, 8 - split));

    /// <summary>R's haven writes them in release 119 too. The cell that first had a text holds its own place as the key.</summary>
    private bool HasKeysOf118()
    {
        var key = _longTexts.Keys.FirstOrDefault();
        if (
            _dictionary.Columns.ElementAtOrDefault((int)key.Column - 1) is not { } column
            || key.Row < 1
            || key.Row > _dictionary.Rows
        )
            return false;
        _file.Position = _firstRow + (key.Row - 1) * _dictionary.RowLength + column.Start;
        return Key(_file.Take(8), 2) == key;
    }

    private void FindLongTexts()
    {
        _file.Expect("</data><strls>");
        while (_file.Accept("GSO"))
        {
            var key = (_file.Unsigned(4), _file.Unsigned(_dictionary.Release == 117 ? 4 : 8));
            _file.Skip(1);
            var length = _file.Unsigned(4);
            _longTexts[key] = (_file.Position, length);
            _file.Skip(length);
        }
        _file.Expect("</strls><value_labels>");
    }

    private Dictionary<string, Dictionary<double, string>> ReadLabels()
    {
        var (sets, isTagged) = (new Dictionary<string, Dictionary<double, string>>(), _dictionary.IsTagged);
        while (isTagged ? _file.Accept("<lbl>") : _file.Left > 0)
        {
            var length = _file.Unsigned(4);
            var labels = sets[_file.Take(_dictionary.NameLength + 3).Ascii] = [];
            var table = _file.Take(length);
            var count = table.Unsigned(0, 4);
            var text = table.From(8 + 8 * count);
            for (var (i, room) = (0, text.Length); i < count; i++)
            {
                var label = text.From(table.Unsigned(8 + 4 * i, 4)).UpToNul;
                Damage.Unless((room -= label.Length) >= 0, "its labels overlap");
                labels[table.Signed(8 + 4 * (count + i), 4)] = _dictionary.Text.Read(label);
            }
            _file.Expect(isTagged ? "</lbl>" : "");
        }
        _file.Expect(isTagged ? "</value_labels></stata_dta>" : "");
        return sets;
    }
}
