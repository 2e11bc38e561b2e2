namespace JointThReg.Tests.Support.DataSets;

/// <summary>SAS data sets, with the description on the first page and small pages of rows after it.</summary>
/// <param name="word">4 or 8 bytes.</param>
/// <param name="packing">SAS's name for the compression, or nothing.</param>
internal sealed class SasWriter(int word, bool big, string packing)
{
    private const int RowsOnPage = 7;

    public byte[] Write(Column[] columns)
    {
        var (widths, isText) = (
            Array.ConvertAll(columns, c => c.Width),
            Array.ConvertAll(columns, c => c.IsText)
        );
        var rows = columns[0]
            .Cells.Select(
                (_, row) =>
                {
                    var bytes = new Bytes(big);
                    foreach (var (i, column) in columns.Index())
                        if (isText[i])
                            bytes.Text($"{column.Cells[row]}", widths[i], ' ');
                        else
                            bytes.Real(
                                column.Number(row, new(1960, 1, 1))
                                    ?? BitConverter.UInt64BitsToDouble(0xfffffe0000000000)
                            );
                    return bytes.ToArray();
                }
            )
            .ToList();
        List<byte[]> pages = [Page([.. Description(columns, widths, rows.Count)])];
        foreach (var some in rows.Chunk(RowsOnPage))
            pages.Add(
                packing == ""
                    ? PageStart(0x100, some.Length, 0).Raw(some.SelectMany(row => row)).ToArray()
                    : Page([.. some.Select(Pack)])
            );

        var size = Math.Max(1024, (pages.Max(page => page.Length) + 7) / 8 * 8);
        var file = new Bytes(big)
            .Fill(12)
            .Raw(Convert.FromHexString("c2ea8160b31411cfbd92080009c7318c181f1011"));
        var align = word == 8 ? 0x33 : 0x22;
        file.Whole(1, align, 0x22, 0, align, 0x33, big ? 0 : 1, 2, '1')
            .FillTo(70)
            .Raw(20)
            .FillTo(84)
            .Text("SAS FILE");
        file.FillTo(156)
            .Text("DATA    ")
            .FillTo(192 + word)
            .Whole(4, 1024, size)
            .Whole(word, pages.Count)
            .Fill(8)
            .Text("9.0401M6")
            .FillTo(1024);
        foreach (var page in pages)
            file.Raw(page).Fill(size - page.Length);
        return file.ToArray();
    }

    private IEnumerable<(byte[] Bytes, int Packing, int Type)> Description(
        Column[] columns,
        int[] widths,
        int rows
    )
    {
        var text = new Bytes(big).Fill(12).Text(packing, 8, ' ').Text("DATE");
        var (names, places) = (Start(-1).Fill(8), Start(-4).Fill(8));
        foreach (var (i, column) in columns.Index())
        {
            var start = text.Count;
            names.Whole(2, 0, start, text.Text(column.Name).Count - start, 0);
            text.Align(4);
            places
                .Whole(word, widths[..i].Sum())
                .Whole(4, widths[i])
                .Whole(1, 0, 0, column.IsText ? 2 : 1, 0);
        }
        yield return (
            Start(0xf7f7f7f7)
                .FillTo(5 * word)
                .Whole(word, widths.Sum(), rows)
                .FillTo(word == 8 ? 808 : 480)
                .ToArray(),
            0,
            0
        );
        yield return (Start(0xf6f6f6f6).Whole(word, columns.Length, 0).ToArray(), 0, 0);
        yield return (Start(-3).Raw(text.ToArray()).ToArray(), 0, 1);
        yield return (names.Fill(4 + word).ToArray(), 0, 1);
        yield return (places.Fill(4 + word).ToArray(), 0, 1);
        foreach (var column in columns)
            yield return (
                Start(-1026).FillTo(22 + 3 * word).Whole(2, 0, 20, column.IsDate ? 4 : 0).Fill(12).ToArray(),
                0,
                0
            );

        Bytes Start(long signature) => new Bytes(big).Whole(word, signature);
    }

    private Bytes PageStart(int type, int blocks, int parts) =>
        new Bytes(big).Fill(4 * word).Whole(2, type, blocks, parts, 0);

    private byte[] Page((byte[] Bytes, int Packing, int Type)[] parts)
    {
        var page = PageStart(0, parts.Length, parts.Length);
        var at = page.Count + 3 * word * parts.Length;
        foreach (var (bytes, packed, type) in parts)
        {
            page.Whole(word, at, bytes.Length).Whole(1, packed, type).Fill(word - 2);
            at += bytes.Length;
        }
        return page.Raw(parts.SelectMany(part => part.Bytes)).ToArray();
    }

    /// <summary>As SAS does, it keeps a row that packing would not shorten.</summary>
    private (byte[] Bytes, int Packing, int Type) Pack(byte[] row) =>
        (packing == "SASYZCRL" ? RunLengths(row) : Ross(row)) is var packed && packed.Length < row.Length
            ? (packed, 4, 1)
            : (row, 0, 1);

    private static int Run(byte[] row, int at, int most) =>
        row.Skip(at).Take(most).TakeWhile(b => b == row[at]).Count();

    private static byte[] RunLengths(byte[] row)
    {
        var packed = new List<byte>();
        for (int at = 0, count; at < row.Length; at += count)
            if ((count = Run(row, at, 17)) >= 3)
                packed.AddRange(
                    row[at] switch
                    {
                        0 => [(byte)(0xf0 + count - 2)],
                        32 => [(byte)(0xe0 + count - 2)],
                        var other => (byte[])[(byte)(0xc0 + count - 3), other],
                    }
                );
            else
            {
                count = Enumerable
                    .Range(at, Math.Min(64, row.Length - at))
                    .TakeWhile(i => Run(row, i, 3) < 3)
                    .Count();
                packed.AddRange([(byte)(0x80 + count - 1), .. row[at..(at + count)]]);
            }
        return [.. packed];
    }

    /// <summary>Runs, and repeats of the eight bytes before.</summary>
    private static byte[] Ross(byte[] row)
    {
        var items = new List<byte[]>();
        for (int at = 0, count; at < row.Length; at += count)
        {
            var repeat = at < 8 ? 0 : Math.Min(15, row.AsSpan(at).CommonPrefixLength(row.AsSpan(at - 8)));
            var run = Run(row, at, 18);
            count = Math.Max(repeat, run) is >= 3 and var longest ? longest : 1;
            items.Add(
                count == 1 ? [row[at]]
                : count == run ? [(byte)(run - 3), row[at]]
                : [(byte)(repeat << 4 | 5), 0]
            );
        }
        var packed = new Bytes(big: true);
        foreach (var group in items.Chunk(16))
            packed
                .Whole(2, group.Select((item, i) => (item.Length - 1) << (15 - i)).Sum())
                .Raw(group.SelectMany(item => item));
        return packed.ToArray();
    }
}
