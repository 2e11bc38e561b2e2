namespace JointThReg.Data.Tables.DataSets.Spss;

/// <summary>A variable of a .sav file, which later records of the dictionary add to. Its text is decoded last, when the encoding is known.</summary>
/// <param name="Start">In its row, in bytes.</param>
internal sealed record SpssColumn(Block ShortName, int Start, Calendar? Calendar)
{
    public Block? LongName { get; set; }

    /// <summary>0 for a number.</summary>
    public int Width { get; set; }

    /// <summary>The values that are declared missing; with <see cref="HasRange"/>, the first two are the ends of a range of them.</summary>
    public List<Block> Missing { get; } = [];

    public bool HasRange { get; init; }

    public List<(double Code, Block Label)>? Labels { get; set; }
}
