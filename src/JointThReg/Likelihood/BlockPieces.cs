namespace JointThReg.Likelihood;

/// <summary>Cuts a model's blocks into pieces of work for threads. Pieces are summed in order, whichever thread did them.</summary>
internal static class BlockPieces
{
    private const int BlocksPerPiece = 8;

    public static int Count(JointModel model) => (model.Blocks.Length + BlocksPerPiece - 1) / BlocksPerPiece;

    /// <summary>The most threads that gain more than it costs to hand them work.</summary>
    public static int UsefulThreads(JointModel model) => Math.Max(1, Count(model) / 3);

    /// <summary>A piece's share of an array with an item for each block.</summary>
    public static ReadOnlySpan<T> Of<T>(T[] blocks, int piece) =>
        blocks.AsSpan(
            piece * BlocksPerPiece,
            Math.Min(BlocksPerPiece, blocks.Length - piece * BlocksPerPiece)
        );
}
