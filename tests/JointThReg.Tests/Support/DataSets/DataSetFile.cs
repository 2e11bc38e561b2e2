namespace JointThReg.Tests.Support.DataSets;

/// <summary>Writes a table as the files of Stata, SPSS, SAS and Parquet. It shares no code with their readers.</summary>
internal static class DataSetFile
{
    /// <summary>Each name ends in its format's extension.</summary>
    private static readonly Dictionary<string, Func<Column[], byte[]>> _writers = new()
    {
        ["113.dta"] = columns => StataWriter.Write(columns, 113, big: true),
        ["115.dta"] = columns => StataWriter.Write(columns, 115, big: false),
        ["117.dta"] = columns => StataWriter.Write(columns, 117, big: false),
        ["118.dta"] = columns => StataWriter.Write(columns, 118, big: false),
        ["118-big.dta"] = columns => StataWriter.Write(columns, 118, big: true),
        ["119.dta"] = columns => StataWriter.Write(columns, 119, big: false),
        ["plain.sav"] = columns => SpssWriter.Write(columns, compression: 0, big: false),
        ["bytecode.sav"] = columns => SpssWriter.Write(columns, compression: 1, big: false),
        ["bytecode-big.sav"] = columns => SpssWriter.Write(columns, compression: 1, big: true),
        ["zlib.zsav"] = columns => SpssWriter.Write(columns, compression: 2, big: false),
        ["5.xpt"] = columns => TransportWriter.Write(columns, version: 5),
        ["8.xpt"] = columns => TransportWriter.Write(columns, version: 8),
        ["32.sas7bdat"] = columns => new SasWriter(word: 4, big: false, packing: "").Write(columns),
        ["64-big.sas7bdat"] = columns => new SasWriter(word: 8, big: true, packing: "").Write(columns),
        ["64-rle.sas7bdat"] = columns => new SasWriter(word: 8, big: false, "SASYZCRL").Write(columns),
        ["32-rdc.sas7bdat"] = columns => new SasWriter(word: 4, big: false, "SASYZCR2").Write(columns),
        ["plain.parquet"] = columns => ParquetFile.Write(columns, Parquet.CompressionMethod.None),
        ["snappy.parquet"] = columns => ParquetFile.Write(columns, Parquet.CompressionMethod.Snappy),
        ["zstd.parquet"] = columns => ParquetFile.Write(columns, Parquet.CompressionMethod.Zstd),
    };

    public static IEnumerable<string> Formats => _writers.Keys;

    /// <summary>All but version 5 of SAS transport, whose names have 8 letters at most.</summary>
    public static IEnumerable<string> FormatsWithLongNames => Formats.Where(format => format != "5.xpt");

    public static byte[] Write(string format, params Column[] columns) => _writers[format](columns);

    /// <param name="csv">Without quotes; see <see cref="Column.Of"/>.</param>
    public static byte[] Write(string format, string csv) => Write(format, Column.Of(csv));
}
