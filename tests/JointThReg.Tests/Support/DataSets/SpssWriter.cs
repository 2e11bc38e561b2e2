using System.IO.Compression;
using System.Text;

namespace JointThReg.Tests.Support.DataSets;

/// <summary>Text has 255 bytes at most.</summary>
internal static class SpssWriter
{
    private const int Bias = 100;
    private const int Block = 500;
    private static readonly DateTime _epoch = new(1582, 10, 14);

    public static byte[] Write(Column[] columns, int compression, bool big)
    {
        var slots = Array.ConvertAll(columns, column => (column.Width + 7) / 8);
        var file = new Bytes(big)
            .Text(compression == 2 ? "$FL3" : "$FL2")
            .Text("@(#) SPSS DATA FILE", 60, ' ');
        file.Whole(4, 2, slots.Sum(), compression, 0, columns[0].Cells.Length).Real(Bias).Fill(84, ' ');
        foreach (var (i, column) in columns.Index())
        {
            var format =
                (
                    column.IsText ? 1
                    : column.IsDate ? 20
                    : 5
                ) << 16
                | 11 << 8;
            file.Whole(4, 2, column.IsText ? column.Width : 0, 0, 0, format, format).Text($"V{i}", 8, ' ');
            for (var slot = 1; slot < slots[i]; slot++)
                file.Whole(4, 2, -1, 0, 0, 0, 0).Fill(8, ' ');
        }
        foreach (var (i, column) in columns.Index().Where(column => column.Item.Labels.Count > 0))
        {
            file.Whole(4, 3, column.Labels.Count);
            foreach (var (code, label) in column.Labels)
                file.Real(code)
                    .Raw(
                        new Bytes(big)
                            .Whole(1, Encoding.UTF8.GetByteCount(label))
                            .Text(label)
                            .Align(8, ' ')
                            .ToArray()
                    );
            file.Whole(4, 4, 1, slots[..i].Sum() + 1);
        }
        var names = string.Join('\t', columns.Select((column, i) => $"V{i}={column.Name}"));
        file.Whole(4, 7, 13, 1, Encoding.UTF8.GetByteCount(names)).Text(names);
        file.Whole(4, 7, 20, 1, 5).Text("UTF-8").Whole(4, 999, 0);

        var cells = Cells(columns, slots, big).ToList();
        if (compression == 0)
            return file.Raw(cells.SelectMany(cell => cell.Raw)).ToArray();
        var coded = new Bytes(big);
        foreach (var eight in cells.Chunk(8))
            coded
                .Raw(eight.Select(cell => cell.Code))
                .Align(8)
                .Raw(eight.Where(cell => cell.Code == 253).SelectMany(cell => cell.Raw));
        return (compression == 1 ? file.Raw(coded.ToArray()) : Deflate(file, coded.ToArray())).ToArray();
    }

    private static IEnumerable<(byte Code, byte[] Raw)> Cells(Column[] columns, int[] slots, bool big)
    {
        var isText = Array.ConvertAll(columns, column => column.IsText);
        for (var row = 0; row < columns[0].Cells.Length; row++)
            foreach (var (i, column) in columns.Index())
                if (isText[i])
                    foreach (
                        var eight in new Bytes(big)
                            .Text($"{column.Cells[row]}", 8 * slots[i], ' ')
                            .ToArray()
                            .Chunk(8)
                    )
                        yield return ((byte)(eight.All(b => b == ' ') ? 254 : 253), eight);
                else
                {
                    var number = column.Number(row, _epoch, 86400);
                    var code =
                        number is not { } value ? 255
                        : double.IsInteger(value) && value + Bias is >= 1 and <= 251 ? value + Bias
                        : 253;
                    yield return ((byte)code, new Bytes(big).Real(number ?? double.MinValue).ToArray());
                }
    }

    private static Bytes Deflate(Bytes file, byte[] coded)
    {
        var blocks = coded
            .Chunk(Block)
            .Select(block =>
            {
                var packed = new MemoryStream();
                using (var zlib = new ZLibStream(packed, CompressionLevel.Optimal))
                    zlib.Write(block);
                return (Size: block.Length, Packed: packed.ToArray());
            })
            .ToList();
        var (start, at) = (file.Count, file.Count + 24);
        file.Whole(8, start, at + blocks.Sum(block => block.Packed.Length), 24 * (blocks.Count + 1));
        file.Raw(blocks.SelectMany(block => block.Packed)).Whole(8, -Bias, 0).Whole(4, Block, blocks.Count);
        foreach (var (i, (size, packed)) in blocks.Index())
        {
            file.Whole(8, start + i * Block, at).Whole(4, size, packed.Length);
            at += packed.Length;
        }
        return file;
    }
}
