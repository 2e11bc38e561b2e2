using System.Buffers;
using System.IO.Compression;
using System.Text;

namespace JointThReg.Files;

/// <summary>The one step from bytes to text: it unpacks gzip, finds the encoding, and measures the size in constant memory.</summary>
internal sealed class UserText
{
    /// <summary>What stands in place of bytes that are not text in the file's encoding.</summary>
    public const char Undecodable = '\uFFFD';

    public const string NulRemedy = "Remove it; it can mean that the file was damaged in copying.";

    private readonly Stream _bytes;
    private readonly bool _isPacked;
    private readonly Encoding _encoding;

    /// <param name="bytes">Stays open, and must while the text is read.</param>
    /// <param name="tooLarge">The refusal of more than <paramref name="maxBytes"/>, unpacked.</param>
    public UserText(Stream bytes, string path, long maxBytes, Func<string, InputException> tooLarge)
    {
        _bytes = bytes;
        if (bytes.Length > maxBytes)
            throw tooLarge(path);
        bytes.Position = 0;
        _isPacked = bytes.ReadByte() == 0x1f && bytes.ReadByte() == 0x8b;
        try
        {
            using var unpacked = _isPacked ? Unpack() : null;
            var (marked, isLegacy) = Scan(unpacked ?? Rewind(), path, maxBytes, tooLarge);
            IsWindows1252 = marked is null && isLegacy;
            _encoding = IsWindows1252
                ? CodePagesEncodingProvider.Instance.GetEncoding(1252)!
                : marked ?? Encoding.UTF8;
        }
        catch (InvalidDataException)
        {
            throw UserFile.Refuse(path, "The gzip file is damaged or cut short.", "Copy or pack it again.");
        }
    }

    /// <summary>The bytes cannot be UTF-8. Other code pages look the same, so the user is to be told.</summary>
    public bool IsWindows1252 { get; }

    /// <summary>The number of line ends; in UTF-16 it may be more.</summary>
    public long Lines { get; private set; }

    /// <summary>The text from its start. Only the latest reader may be used.</summary>
    public StreamReader Open() =>
        new(
            _isPacked ? Unpack() : Rewind(),
            _encoding,
            detectEncodingFromByteOrderMarks: true,
            1 << 16,
            leaveOpen: !_isPacked
        );

    private Stream Rewind()
    {
        _bytes.Position = 0;
        return _bytes;
    }

    // It notices a file that was cut short only under the switch in Directory.Build.props.
    private GZipStream Unpack() => new(Rewind(), CompressionMode.Decompress, leaveOpen: true);

    /// <summary>
    /// A file with one character in UTF-8 is UTF-8, whatever else it holds: in a code page, that character
    /// would silently become two others.
    /// </summary>
    private (Encoding? Marked, bool IsLegacy) Scan(
        Stream stream,
        string path,
        long maxBytes,
        Func<string, InputException> tooLarge
    )
    {
        var buffer = new byte[1 << 16];
        var (size, feeds, returns, held) = (0L, 0L, 0L, 0);
        var (marked, hasUtf8, hasOther) = ((Encoding?)null, false, false);
        while (stream.ReadAtLeast(buffer.AsSpan(held), 256, throwOnEndOfStream: false) is > 0 and var count)
        {
            var chunk = buffer.AsSpan(0, held + count);
            if (size == 0)
                marked = Marked(chunk[..Math.Min(256, count)], path);
            if ((size += count) > maxBytes)
                throw tooLarge(path);
            (feeds, returns) = (feeds + chunk.Count((byte)'\n'), returns + chunk.Count((byte)'\r'));
            held = 0;
            while (
                marked is null
                && !hasUtf8
                && chunk.IndexOfAnyExceptInRange((byte)0, (byte)127) is >= 0 and var at
            )
            {
                var status = Rune.DecodeFromUtf8(chunk[at..], out _, out var length);
                hasUtf8 = status == OperationStatus.Done;
                hasOther |= status == OperationStatus.InvalidData;
                if (status == OperationStatus.NeedMoreData)
                    chunk.Slice(at, held = length).CopyTo(buffer);
                chunk = chunk[(at + length)..];
            }
        }
        Lines = Math.Max(feeds, returns);
        return (marked, !hasUtf8 && (hasOther || held > 0));
    }

    private static Encoding? Marked(ReadOnlySpan<byte> start, string path) =>
        start switch
        {
            [0x50, 0x4b, 3, 4, ..]
            or [0x1f, 0x8b, ..]
            or [0xfd, 0x37, 0x7a, 0x58, ..]
            or [0x28, 0xb5, 0x2f, 0xfd, ..]
            or [0x42, 0x5a, 0x68, _, 0x31, 0x41, 0x59, ..] => throw UserFile.Refuse(
                path,
                "The file is a workbook or an archive, not text.",
                "Unpack it first; only one layer of gzip, around text or a data set, is read."
            ),
            [0xd0, 0xcf, 0x11, 0xe0, ..] => throw UserFile.Refuse(
                path,
                "The file is an .xls workbook, or one with a password.",
                "Save it as .xlsx with no password, or as CSV UTF-8."
            ),
            [0xff, 0xfe, ..] or [not 0, 0, not 0, 0, ..] => Encoding.Unicode,
            [0xfe, 0xff, ..] or [0, not 0, 0, not 0, ..] => Encoding.BigEndianUnicode,
            [0, 0, 0xfe, 0xff, ..] => new UTF32Encoding(bigEndian: true, byteOrderMark: true),
            _ when start.IndexOf((byte)0) is >= 0 and var at => throw (
                at == 0
                || start.ContainsAnyInRange((byte)1, (byte)8)
                || start.ContainsAnyInRange((byte)14, (byte)31)
                    ? UserFile.Refuse(
                        path,
                        "The file is not text.",
                        "Save it as UTF-8 text; export an R data set as CSV."
                    )
                    : new InputException(
                        new Problem("The row has a NUL byte.", NulRemedy)
                        {
                            File = path,
                            Row = 1 + Math.Max(start[..at].Count((byte)'\n'), start[..at].Count((byte)'\r')),
                        }
                    )
            ),
            _ => null,
        };
}
