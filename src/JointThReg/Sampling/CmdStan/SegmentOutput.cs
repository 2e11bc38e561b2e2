using JointThReg.Draws;

namespace JointThReg.Sampling.CmdStan;

/// <summary>
/// Reads one process's CSV a row at a time. Unlike <see cref="StanCsvReader"/> it can follow a file that is still
/// growing, and it notes a fault instead of throwing, since the process's exit code may be the better explanation.
/// </summary>
/// <param name="onDraw">Gets the program's parameters, in an array that the next row reuses.</param>
internal sealed class SegmentOutput(int dimension, Action<SamplerStats, double[]> onDraw)
{
    private readonly double[] _stats = new double[StanCsv.SamplerColumns.Count];
    private readonly double[] _values = new double[dimension];
    private readonly StanCsvComments _comments = new();
    private int _columns;
    private bool _metricIsNext;

    public int Rows { get; private set; }

    public bool HasFooter => _comments.HasFooter;

    /// <summary>The file ended inside a line, which was not used: its last number may have lost digits.</summary>
    public bool IsCut { get; private set; }

    /// <summary>Why reading stopped before the end.</summary>
    public string? Fault { get; private set; }

    public double[]? InverseMetric { get; private set; }

    public bool IsStopped { get; private set; }

    /// <summary>No further row is wanted.</summary>
    public void Stop() => IsStopped = true;

    public void Read(TextReader text)
    {
        using var lines = new LineReader(text);
        while (Fault is null && !IsStopped && lines.MoveNext())
        {
            if (!lines.IsEnded)
                IsCut = true;
            else if (lines.Line is ['#', .. var comment])
                ReadComment(comment);
            else if (
                !lines.Line.IsWhiteSpace() && !(_columns == 0 ? ReadHeader(lines.Line) : ReadRow(lines.Line))
            )
                Fault =
                    _columns == 0
                        ? "the header of its output does not have this model's columns."
                        : $"line {lines.Number} of its output is not a row of {_columns} values with finite parameters.";
        }
    }

    private void ReadComment(ReadOnlySpan<char> comment)
    {
        if (_metricIsNext)
        {
            var metric = new double[dimension];
            InverseMetric =
                comment.Count(',') + 1 == dimension && TryParse(comment, [], metric) ? metric : null;
        }
        _metricIsNext = comment.Trim() is "Diagonal elements of inverse mass matrix:";
        _comments.Add(comment);
    }

    private bool ReadHeader(ReadOnlySpan<char> line)
    {
        var names = line.ToString().Split(',');
        // One more sampler column than we know of would shift every parameter.
        var sampler = names.TakeWhile(name => name.EndsWith("__", StringComparison.Ordinal));
        if (!sampler.SequenceEqual(StanCsv.SamplerColumns) || names.Length < _stats.Length + dimension)
            return false;
        _columns = names.Length;
        return true;
    }

    private bool ReadRow(ReadOnlySpan<char> line)
    {
        if (line.Count(',') + 1 != _columns || !TryParse(line, _stats, _values))
            return false;
        Rows++;
        onDraw(
            new(_stats[0], _stats[1], _stats[2], (int)_stats[3], (int)_stats[4], _stats[5] > 0, _stats[6]),
            _values
        );
        return true;
    }

    /// <summary>Fills the two spans from the first cells; the rest are quantities that we compute ourselves.</summary>
    private static bool TryParse(ReadOnlySpan<char> line, Span<double> stats, Span<double> values)
    {
        var cells = line.Split(',');
        foreach (ref var stat in stats)
            if (!cells.MoveNext() || !StanCsv.TryParse(line[cells.Current], out stat))
                return false;
        foreach (ref var value in values)
            if (
                !cells.MoveNext()
                || !StanCsv.TryParse(line[cells.Current], out value)
                || !double.IsFinite(value)
            )
                return false;
        return true;
    }
}
