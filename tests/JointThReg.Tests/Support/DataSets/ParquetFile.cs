using Parquet;
using Parquet.Schema;

namespace JointThReg.Tests.Support.DataSets;

internal static class ParquetFile
{
    private const int RowsInGroup = 50;

    public static byte[] Write(Column[] columns, CompressionMethod compression) =>
        Task.Run(() => WriteAsync(columns, compression)).GetAwaiter().GetResult();

    private static async Task<byte[]> WriteAsync(Column[] columns, CompressionMethod compression)
    {
        var fields = Array.ConvertAll(columns, column =>
            column.IsDate
                ? new DateTimeDataField(column.Name, DateTimeFormat.Date, isNullable: true)
                : new DataField(
                    column.Name,
                    column.IsText ? typeof(string) : typeof(double),
                    isNullable: true
                )
        );
        var options = new ParquetOptions
        {
            CompressionMethod = compression,
            CompressionLevel = System.IO.Compression.CompressionLevel.Fastest,
        };
        var file = new MemoryStream();
        await using (var writer = await ParquetWriter.CreateAsync(new ParquetSchema(fields), file, options))
            for (var first = 0; first < columns[0].Cells.Length; first += RowsInGroup)
            {
                using var group = writer.CreateRowGroup();
                foreach (var (column, field) in columns.Zip(fields))
                {
                    var cells = column.Cells.Skip(first).Take(RowsInGroup);
                    await (
                        column.IsText ? group.WriteAsync(field, cells.Cast<string>().ToArray())
                        : column.IsDate ? group.WriteAsync<DateTime>(field, cells.Cast<DateTime?>().ToArray())
                        : group.WriteAsync<double>(field, cells.Cast<double?>().ToArray())
                    );
                }
            }
        return file.ToArray();
    }
}
