using System.Text;

namespace JointThReg.Data.Tables.DataSets;

/// <summary>Some bytes of a file, in its byte order. A place outside them is damage, since the file itself gave that place.</summary>
internal readonly record struct Block(ReadOnlyMemory<byte> Bytes, bool IsBigEndian)
{
    public int Length => Bytes.Length;

    public ReadOnlySpan<byte> Span => Bytes.Span;

    /// <summary>Of a name or a keyword: up to any NUL, and without spaces around it.</summary>
    public string Ascii => Encoding.Latin1.GetString(UpToNul).Trim();

    public ReadOnlySpan<byte> UpToNul => Span.IndexOf((byte)0) is >= 0 and var end ? Span[..end] : Span;

    public Block Slice(long start, long length)
    {
        Damage.Unless(start >= 0 && length >= 0 && length <= Length - start, "a part lies outside its place");
        return this with { Bytes = Bytes.Slice((int)start, (int)length) };
    }

    public Block From(long start) => Slice(start, Length - start);

    /// <summary>Only one of 8 bytes can be negative.</summary>
    public long Unsigned(long start, int size)
    {
        var bytes = Slice(start, size).Span;
        var value = 0L;
        for (var i = 0; i < size; i++)
            value = value << 8 | bytes[IsBigEndian ? i : size - 1 - i];
        return value;
    }

    public long Signed(long start, int size) => Unsigned(start, size) << (64 - 8 * size) >> (64 - 8 * size);

    public double Real(long start) => BitConverter.Int64BitsToDouble(Unsigned(start, 8));
}
