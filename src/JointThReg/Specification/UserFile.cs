using System.Text;
using JointThReg.Common;

namespace JointThReg.Specification;

/// <summary>The one step from a path to text, for data and model files alike.</summary>
internal static class UserFile
{
    /// <summary>What <see cref="Decode"/> puts in place of bytes that are not text in the file's encoding.</summary>
    public const char Undecodable = '\uFFFD';

    /// <summary>Opens a stream that can be read more than once, even if the path is a pipe.</summary>
    public static Stream Open(string path)
    {
        if (Directory.Exists(path))
            throw Refuse(path, "This is a folder.", "Name a file.");
        try
        {
            var file = new FileStream(path, FileMode.Open, FileAccess.Read, FileShare.ReadWrite, 1 << 16);
            if (file.CanSeek)
                return file;
            using (file)
            {
                var copy = new MemoryStream();
                file.CopyTo(copy);
                return copy;
            }
        }
        catch (Exception e)
            when (e is FileNotFoundException or DirectoryNotFoundException or ArgumentException)
        {
            throw Refuse(path, "There is no such file.", "Check the name and the folder.");
        }
        catch (Exception e) when (e is IOException or UnauthorizedAccessException)
        {
            throw Refuse(path, "The file cannot be read.", e.Message);
        }
    }

    /// <summary>The text from the start of the stream, which stays open: UTF-8 unless the bytes show UTF-16.</summary>
    public static StreamReader Decode(Stream stream, string path)
    {
        Span<byte> start = stackalloc byte[256];
        stream.Position = 0;
        start = start[..stream.ReadAtLeast(start, start.Length, throwOnEndOfStream: false)];
        stream.Position = 0;
        var encoding = start switch
        {
            [0x1f, 0x8b, ..] => throw Refuse(path, "The file is compressed with gzip.", "Unpack it first."),
            [0x50, 0x4b, 3, 4, ..] or [0xd0, 0xcf, 0x11, 0xe0, ..] => throw Refuse(
                path,
                "The file is a workbook or a zip archive, not text.",
                "Save the sheet as CSV UTF-8."
            ),
            [0xff, 0xfe, ..] or [not 0, 0, not 0, 0, ..] => Encoding.Unicode,
            [0xfe, 0xff, ..] or [0, not 0, 0, not 0, ..] => Encoding.BigEndianUnicode,
            [0, 0, 0xfe, 0xff, ..] => new UTF32Encoding(bigEndian: true, byteOrderMark: true),
            _ when start.Contains((byte)0) => throw Refuse(
                path,
                "The file is not text.",
                "Save it as UTF-8 text."
            ),
            _ => Encoding.UTF8,
        };
        return new StreamReader(
            stream,
            encoding,
            detectEncodingFromByteOrderMarks: true,
            1 << 16,
            leaveOpen: true
        );
    }

    public static InputException Refuse(string place, string message, string remedy) =>
        new(new Problem(message, remedy) { File = place });
}
