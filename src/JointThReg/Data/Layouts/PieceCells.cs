using JointThReg.Data.Columns;
using JointThReg.Data.Tables;
using JointThReg.Specification;

namespace JointThReg.Data.Layouts;

/// <summary>A piece's columns in its file, and what they say of which rows hold it.</summary>
internal sealed class PieceCells(Piece piece, ModelSpec spec, IEnumerable<string> selected)
{
    private readonly Dictionary<string, TextColumn?> _columns = selected
        .Distinct()
        .ToDictionary(name => name, piece.Select);

    /// <summary>For each of the model's markers that the piece holds: its number, its values and its flags.</summary>
    private readonly (int Marker, TextColumn Values, TextColumn? Flags)[] _markers =
    [
        .. from marker in spec.Markers.Index()
        where piece.Markers.Contains(marker.Item.Column)
        select (marker.Index, piece.Select(marker.Item.Column)!, piece.Select(marker.Item.FlagColumn)),
    ];

    private HashSet<string>? _codes;
    private Func<int, double?>? _clock;

    public Piece Piece => piece;

    public TextColumn Ids { get; } = piece.Select(spec.Data.Id)!;

    public TextColumn? Times { get; } = spec.Layout.TimeFromNames ? null : piece.Select(spec.Data.Time);

    public TextColumn? this[string name] => _columns[name];

    /// <summary>The file's spellings of the piece's test. An exact one wins, as among columns.</summary>
    public HashSet<string> Codes =>
        _codes ??= piece.Tests!.Cells.Contains(piece.Markers[0])
            ?
            [
                piece.Markers[0],
                .. Spellings().Where(code => spec.Markers.All(marker => marker.Column != code)),
            ]
            : [.. Spellings()];

    /// <summary>The rows have changed, or their spelling.</summary>
    public void Forget() => (_codes, _clock) = (null, null);

    public bool IsIn(int row) =>
        piece.Tests is { } tests
            ? Codes.Contains(tests.Cells[row]) && (!piece.IsNumbered || HasCell(row))
            : HasCell(row);

    /// <summary>A bit for each of the model's markers that the row has a value or a flag of.</summary>
    public int MarkersIn(int row)
    {
        var bits = 0;
        foreach (var (marker, values, flags) in _markers)
            if (
                values.IsFilled(row)
                || (flags?.IsFilled(row) is true && Cell.Truth(flags.Cells[row]) != false)
            )
                bits |= 1 << marker;
        return bits;
    }

    /// <summary>The time as a number, in days for a date; null if it has none that can be read.</summary>
    public double? TimeAt(int row) => (_clock ??= Clock())(row);

    private IEnumerable<string> Spellings() =>
        piece
            .Tests!.Cells.Distinct()
            .Where(code =>
                Cell.Same(code, piece.Markers[0])
                || code.Equals(piece.Markers[0], StringComparison.OrdinalIgnoreCase)
            );

    private bool HasCell(int row) =>
        Times?.IsFilled(row) is true
        || MarkersIn(row) != 0
        || spec.ChooseColumns
        // Its other columns may be of a visit that another file has.
        || Times is null;

    private Func<int, double?> Clock()
    {
        if (Times is not { } times)
            return _ => null;
        if (spec.Data.OriginColumn is null)
            return row => Cell.Number(times.Cells[row].Replace(',', '.'));
        // Whatever is wrong with a date is reported when the joined column is read.
        var unheard = new Findings();
        var dates = new DateColumn(times, spec.Data.DateOrder, unheard);
        return row => times.IsFilled(row) ? (dates.At(row, unheard) - DateTime.UnixEpoch)?.TotalDays : null;
    }
}
