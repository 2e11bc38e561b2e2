using System.Text;
using JointThReg.Data.Checks;

namespace JointThReg.Data.Tables.DataSets;

/// <summary>Reads a binary file in order. No length that the file states takes memory until the file is seen to be that long.</summary>
internal sealed class BlockReader(Stream bytes)
{
    public bool IsBigEndian { get; set; }

    public long Length { get; } = bytes.Length;

    public long Position
    {
        get => bytes.Position;
        set
        {
            Damage.Unless(value >= 0 && value <= Length, Damage.CutShort);
            bytes.Position = value;
        }
    }

    public long Left => Length - Position;

    public Block Take(long count)
    {
        Require(count);
        Damage.Unless(count <= SizeLimits.RowLength, "a part is over 32 MB long");
        return Fill(new byte[count]);
    }

    /// <summary>For rows and pages, which can share one buffer.</summary>
    public Block Fill(Memory<byte> buffer)
    {
        Damage.Unless(
            bytes.ReadAtLeast(buffer.Span, buffer.Length, throwOnEndOfStream: false) == buffer.Length,
            Damage.CutShort
        );
        return new(buffer, IsBigEndian);
    }

    public long Unsigned(int size) => Take(size).Unsigned(0, size);

    public int Int32() => (int)Unsigned(4);

    public void Skip(long count)
    {
        Require(count);
        Position += count;
    }

    /// <summary>Passes over this text if it comes next.</summary>
    public bool Accept(string text)
    {
        var start = Position;
        if (Left >= text.Length && Ascii.Equals(Take(text.Length).Span, text))
            return true;
        Position = start;
        return false;
    }

    public void Expect(string text)
    {
        Require(text.Length);
        Damage.Unless(Accept(text), "a mark between its parts is wrong");
    }

    private void Require(long count) => Damage.Unless(count >= 0 && count <= Left, Damage.CutShort);
}
