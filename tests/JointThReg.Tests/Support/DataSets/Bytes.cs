using System.Text;

namespace JointThReg.Tests.Support.DataSets;

/// <summary>A binary file that is being written, in either byte order.</summary>
internal sealed class Bytes(bool big)
{
    private readonly List<byte> _bytes = [];

    public int Count => _bytes.Count;

    public Bytes Raw(params IEnumerable<byte> bytes)
    {
        _bytes.AddRange(bytes);
        return this;
    }

    public Bytes Whole(int size, params long[] values)
    {
        foreach (var value in values)
            for (var i = 0; i < size; i++)
                _bytes.Add((byte)(value >> (8 * (big ? size - 1 - i : i))));
        return this;
    }

    public Bytes Real(double value) => Whole(8, BitConverter.DoubleToInt64Bits(value));

    public Bytes Text(string text) => Raw(Encoding.UTF8.GetBytes(text));

    /// <summary>In a field of this many bytes, which must hold it.</summary>
    public Bytes Text(string text, int size, char fill = '\0') =>
        Text(text).Fill(size - Encoding.UTF8.GetByteCount(text), fill);

    public Bytes Fill(int count, char fill = '\0') => Raw(Enumerable.Repeat((byte)fill, count));

    public Bytes FillTo(int offset) => Fill(offset - Count);

    public Bytes Align(int size, char fill = '\0') => Fill((size - Count % size) % size, fill);

    public byte[] ToArray() => [.. _bytes];
}
