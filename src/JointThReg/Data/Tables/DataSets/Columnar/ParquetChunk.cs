using Parquet.Meta;
using Encoding = Parquet.Meta.Encoding;

namespace JointThReg.Data.Tables.DataSets.Columnar;

/// <summary>Checks that the pages of one column of one group of rows agree with the footer, before any is unpacked.</summary>
internal static class ParquetChunk
{
    public static void Check(BlockReader file, ColumnMetaData column, long rows, DataSetLimits limits)
    {
        const string Fault = "a page has the wrong size";
        var scan = new ThriftScan(file);
        file.Position = (
            (long?[])[column.DictionaryPageOffset, column.DataPageOffset, column.IndexPageOffset]
        )
            .Where(start => start != 0)
            .Min()
            ?? 0;
        Damage.Unless(column.NumValues == rows, Fault);
        for (var (left, room) = (rows, column.TotalUncompressedSize); left > 0; )
        {
            var page = scan.Struct("Page");
            var (type, size, stored) = ((PageType)Field(1), Field(2), Field(3));
            var end = file.Position + stored;
            Damage.Unless(size >= 0 && (room -= size) >= 0 && stored >= 0 && stored <= file.Left, Fault);
            var (count, encoding, levels) = type switch
            {
                PageType.DATA_PAGE => (Field(501), Field(502), 0),
                PageType.DATA_PAGE_V2 => (Field(801), Field(804), Field(805) + Field(806)),
                _ => (Field(701), Field(702), 0),
            };
            Damage.Unless(count >= 0 && count <= (type == PageType.DICTIONARY_PAGE ? size : left), Fault);
            left -= type == PageType.DICTIONARY_PAGE ? 0 : count;
            // Parquet.Net 6.1 cannot decode these.
            if ((Encoding)encoding == Encoding.RLE)
                throw limits.Refuse(
                    $"The column {Spelling.Quote(string.Join('.', column.PathInSchema))} holds truth values as run lengths, which are not read.",
                    "Write it as whole numbers, or with data pages of version 1."
                );
            if (page.GetValueOrDefault(807, 1) == 1 && stored > levels)
            {
                file.Skip(levels);
                Damage.Unless((StatedSize(file, column.Codec) ?? size - levels) == size - levels, Fault);
            }
            file.Position = end;

            long Field(int field) => page.GetValueOrDefault(field);
        }
    }

    /// <summary>Snappy and Zstandard take the memory that the packed bytes themselves ask for.</summary>
    private static long? StatedSize(BlockReader file, CompressionCodec codec)
    {
        if (codec == CompressionCodec.SNAPPY)
            return new ThriftScan(file).Varint();
        if (codec != CompressionCodec.ZSTD)
            return null;
        // The frame's header, of RFC 8878: flags, perhaps a window, perhaps a dictionary, perhaps the size.
        var flags = (int)file.Take(5).Unsigned(4, 1);
        var isOneSegment = (flags & 0x20) != 0;
        file.Skip((isOneSegment ? 0 : 1) + (1 << (flags & 3)) / 2);
        return (flags >> 6) switch
        {
            0 => isOneSegment ? file.Unsigned(1) : null,
            1 => file.Unsigned(2) + 256,
            var width => file.Unsigned(1 << width),
        };
    }
}
