namespace JointThReg.Draws;

/// <summary>Reads any Stan CSV file a draw at a time, so that its size does not matter. Warm-up rows are skipped.</summary>
internal sealed class StanCsvReader : IDisposable
{
    private const string GiveStanCsv = "Give a Stan CSV file as CmdStan or jthr wrote it.";

    private readonly string _path;
    private readonly LineReader _lines;
    private readonly double[] _row;
    private int _warmupLeft;

    private StanCsvReader(string path, LineReader lines)
    {
        (_path, _lines) = (path, lines);
        if (!NextLine())
            throw Fault("The file has no whole header line, and so no draws.", "See whether its run failed.");
        Columns = _lines.Line.ToString().Split(',', StringSplitOptions.TrimEntries);
        var seen = new HashSet<string>();
        foreach (var (i, column) in Columns.Index())
            if (column is not [var first, ..] || !char.IsLetter(first) || !seen.Add(column))
                throw Fault(
                    $"Column {i + 1} of the header is not a name, or repeats one.",
                    GiveStanCsv,
                    _lines.Number
                );
        _row = new double[Columns.Count];
        _warmupLeft = Comments.WarmupRows;
    }

    /// <summary>The header as written: <c>lp__</c>, <c>beta.1.2</c>.</summary>
    public IReadOnlyList<string> Columns { get; }

    public StanCsvComments Comments { get; } = new();

    /// <summary>The current draw, a value for each column; valid until the next move.</summary>
    public ReadOnlySpan<double> Row => _row;

    /// <summary>The draws read so far.</summary>
    public int Count { get; private set; }

    /// <summary>The file ended inside a row, which was not returned: its last number may have lost digits.</summary>
    public bool IsCut { get; private set; }

    public static StanCsvReader Open(string path)
    {
        if (!File.Exists(path))
            throw UserFile.Refuse(path, "There is no such file.", GiveStanCsv);
        var file = new FileStream(path, FileMode.Open, FileAccess.Read, FileShare.ReadWrite);
        var lines = new LineReader(new StreamReader(file, bufferSize: 1 << 16));
        try
        {
            return new(path, lines);
        }
        catch
        {
            lines.Dispose();
            throw;
        }
    }

    /// <summary>A whole chain, without the columns that only fill out our own arrays. Refuses an unfinished one.</summary>
    /// <param name="defaultId">The chain's id if the file states none.</param>
    public static ChainDraws Read(string path, int defaultId = 1)
    {
        using var reader = Open(path);
        return StanCsvChain.Read(reader, defaultId);
    }

    public bool MoveNext()
    {
        var wasAdapted = Comments.AdaptationEnded;
        while (NextLine())
        {
            if (Count > 0 && Comments.AdaptationEnded && !wasAdapted)
                throw Fault(
                    "Warm-up ends here, but the comments do not count the rows above as warm-up.",
                    "Remove those rows, or restore the save_warmup and num_warmup comments.",
                    _lines.Number
                );
            if (!Comments.AdaptationEnded && _warmupLeft-- > 0)
                continue;
            ParseRow();
            Count++;
            return true;
        }
        return false;
    }

    public InputException Fault(string message, string remedy, int? row = null, string? column = null) =>
        new(
            new Problem(message, remedy)
            {
                File = _path,
                Row = row,
                Column = column,
            }
        );

    public void Dispose() => _lines.Dispose();

    /// <summary>Moves to the next whole line that is neither blank nor a comment.</summary>
    private bool NextLine()
    {
        while (_lines.MoveNext())
        {
            if (_lines.Line is ['#', .. var comment])
                Comments.Add(comment);
            else if (!_lines.Line.IsWhiteSpace())
                return !(IsCut = !_lines.IsEnded);
        }
        return false;
    }

    private void ParseRow()
    {
        var line = _lines.Line;
        if (line.Count(',') + 1 is var cells && cells != _row.Length)
            throw Fault(
                $"The row has {cells} values and the header {_row.Length} names.",
                GiveStanCsv,
                _lines.Number
            );
        var column = 0;
        foreach (var cell in line.Split(','))
        {
            if (!StanCsv.TryParse(line[cell], out _row[column]))
                throw Fault("The value is not a number.", GiveStanCsv, _lines.Number, Columns[column]);
            column++;
        }
    }
}
