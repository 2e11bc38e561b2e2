using System.IO.Compression;
using JointThReg.Data.Tables.DataSets.Columnar;
using JointThReg.Data.Tables.DataSets.Sas;
using JointThReg.Data.Tables.DataSets.Spss;
using JointThReg.Data.Tables.DataSets.Stata;

namespace JointThReg.Data.Tables.DataSets;

/// <summary>A kind of data set, which a file's first bytes show.</summary>
internal sealed record DataSetFormat(string Name, Func<Stream, DataSetLimits, IDataSet> Open)
{
    private const int StartLength = 512;

    /// <summary>It lies in one layer of gzip.</summary>
    public bool IsPacked { get; private init; }

    /// <summary>Null if the file is no data set.</summary>
    public static DataSetFormat? Of(Stream bytes)
    {
        var start = new byte[StartLength];
        bytes.Position = 0;
        bytes.ReadAtLeast(start, start.Length, throwOnEndOfStream: false);
        if (start is not [0x1f, 0x8b, ..])
            return Of(start);
        try
        {
            using var unpacked = Unpack(bytes);
            unpacked.ReadAtLeast(start, start.Length, throwOnEndOfStream: false);
            return Of(start) is { } format ? format with { IsPacked = true } : null;
        }
        catch (InvalidDataException)
        {
            // The reader of text says that the gzip is damaged.
            return null;
        }
    }

    public static GZipStream Unpack(Stream bytes)
    {
        bytes.Position = 0;
        return new(bytes, CompressionMode.Decompress, leaveOpen: true);
    }

    private static DataSetFormat? Of(ReadOnlySpan<byte> start) =>
        start.StartsWith("<stata_dta>"u8) || start is [>= 102 and <= 115, 1 or 2, 1, ..]
            ? new("Stata", (bytes, limits) => new StataFile(bytes, limits))
        : start.StartsWith("$FL2"u8) || start.StartsWith("$FL3"u8)
            ? new("SPSS", (bytes, limits) => new SpssFile(bytes, limits))
        : start.StartsWith("HEADER RECORD*******LIB"u8)
            ? new("SAS transport", (bytes, limits) => new TransportFile(bytes, limits))
        : start[12..].StartsWith(SasFile.Mark) ? new("SAS", (bytes, limits) => new SasFile(bytes, limits))
        // A header of text may start with a column PAR1; a page starts with its type's field.
        : start.StartsWith("PAR1\u0015"u8) ? new("Parquet", (bytes, limits) => new ParquetFile(bytes, limits))
        : start.StartsWith("**COMPRESSED**"u8)
            ? Unread("SAS CPORT", "Restore it with PROC CIMPORT, and give the .sas7bdat file.")
        : start[40..].StartsWith("ASCII SPSS PORT FILE"u8) ? Unread("SPSS portable", "Save it as .sav.")
        : null;

    private static DataSetFormat Unread(string name, string remedy) =>
        new(name, (_, limits) => throw limits.Refuse($"{name} files are not read.", remedy));
}
