namespace JointThReg.Data.Tables.DataSets.Spss;

/// <summary>A .sav or .zsav file.</summary>
internal sealed class SpssFile : IDataSet
{
    private readonly BlockReader _file;
    private readonly DataSetLimits _limits;
    private readonly SpssDictionary _dictionary;
    private readonly long _firstRow;

    public SpssFile(Stream bytes, DataSetLimits limits)
    {
        (_file, _limits) = (new(bytes), limits);
        _dictionary = new(_file, limits);
        _firstRow = _file.Position;
        limits.Rows(Math.Max(0, _dictionary.Rows), _dictionary.RowLength);
        // Many columns may share one set of labels.
        var sets = _dictionary
            .Columns.Select(column => column.Labels)
            .OfType<List<(double Code, Block Label)>>()
            .Distinct()
            .ToDictionary(
                set => set,
                set =>
                    set.DistinctBy(pair => pair.Code)
                        .ToDictionary(pair => pair.Code, pair => Text(pair.Label))
            );
        Variables = _dictionary.Columns.ConvertAll(column => new Variable(
            Text(column.LongName ?? column.ShortName)
        )
        {
            Labels = column.Labels is { } set ? sets[set] : [],
        });
    }

    public IReadOnlyList<Variable> Variables { get; }

    public IEnumerable<string> Notes =>
        _dictionary.Text.Notes.Concat(
            _dictionary.IsWeighted ? ["has case weights, which are not used."] : []
        );

    public IEnumerable<Func<int, Datum>> Records()
    {
        _file.Position = _firstRow;
        var buffer = new byte[_dictionary.RowLength];
        var row = new Block(buffer, _file.IsBigEndian);
        Func<int, Datum> record = index => Read(row, _dictionary.Columns[index]);
        var (packed, count) = (new SpssRows(_file, _dictionary, _limits), 0L);
        while (packed.Fill(buffer))
        {
            _limits.Rows(++count, buffer.Length);
            yield return record;
        }
        Damage.Unless(
            _dictionary.Rows < 0 || count == _dictionary.Rows,
            $"it has {count:N0} of its {_dictionary.Rows:N0} rows"
        );
    }

    private Datum Read(Block row, SpssColumn column)
    {
        if (column.Width > 0)
        {
            var text = Text(Joined(row.From(column.Start), column.Width));
            return text.Length > 0 && column.Missing.Exists(code => Text(code) == text)
                ? Datum.DeclaredMissing
                : Datum.Of(text);
        }
        var (number, missing) = (row.Real(column.Start), column.Missing);
        if (number == double.MinValue)
            return Datum.Missing;
        if (column.HasRange && number >= missing[0].Real(0) && number <= missing[1].Real(0))
            return Datum.DeclaredMissing;
        for (var i = column.HasRange ? 2 : 0; i < missing.Count; i++)
            if (missing[i].Real(0) == number)
                return Datum.DeclaredMissing;
        return column.Calendar?.Date(Datum.Of(number)) ?? Datum.Of(number);
    }

    /// <summary>A long text has 255 bytes in each 256.</summary>
    private static Block Joined(Block rest, int width)
    {
        if (width <= 255)
            return rest.Slice(0, width);
        var text = new byte[width];
        for (var done = 0; done < width; done += 255)
            rest.Slice(done / 255 * 256, Math.Min(255, width - done)).Span.CopyTo(text.AsSpan(done));
        return rest with { Bytes = text };
    }

    private string Text(Block bytes) => _dictionary.Text.Read(bytes.Span);
}
