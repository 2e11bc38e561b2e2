namespace JointThReg.Data.Layouts;

/// <summary>A piece in one row of its file.</summary>
internal readonly record struct Entry(PieceCells Cells, int Row)
{
    /// <summary>Where its time is: here, unless a numbered visit has it in another file.</summary>
    public (PieceCells Cells, int Row) Clock { get; init; } = (Cells, Row);

    public string Id => Cells.Ids.Cells[Row];

    public int Markers => Cells.MarkersIn(Row);

    public string Place => $"row {Cells.Piece.File.Rows[Row]} of {Cells.Piece.File.File.Name}";
}
