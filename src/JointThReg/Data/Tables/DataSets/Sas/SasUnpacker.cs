namespace JointThReg.Data.Tables.DataSets.Sas;

/// <summary>Unpacks one row. In both methods, a command's byte has its kind in the high half and part of a count in the low.</summary>
internal ref struct SasUnpacker(ReadOnlySpan<byte> packed, Span<byte> row)
{
    private const string Fault = "a packed row has the wrong length";

    private readonly ReadOnlySpan<byte> _packed = packed;
    private readonly Span<byte> _row = row;
    private int _read;
    private int _written;

    public void Unpack(bool usesRoss)
    {
        while (_read < _packed.Length)
            if (usesRoss)
                RossGroup();
            else
                RunLengthCommand();
        Damage.Unless(_written == _row.Length, Fault);
    }

    /// <summary>COMPRESS=CHAR.</summary>
    private void RunLengthCommand()
    {
        var (kind, low) = Math.DivRem((int)Next(), 16);
        switch (kind)
        {
            case 0 or 1:
                Copy(4096 * kind + 256 * low + Next() + 64);
                break;
            case 2:
                Copy(low + 96);
                break;
            case 4:
                Repeat(256 * low + Next() + 18, Next());
                break;
            case >= 5 and <= 7:
                Repeat(256 * low + Next() + 17, "@ \0"u8[kind - 5]);
                break;
            case >= 8 and <= 11:
                Copy(16 * (kind - 8) + low + 1);
                break;
            case 12:
                Repeat(low + 3, Next());
                break;
            case >= 13:
                Repeat(low + 2, "@ \0"u8[kind - 13]);
                break;
            default:
                throw new InvalidDataException("a packed row has an unknown command");
        }
    }

    /// <summary>Ross Data Compression: 16 bits say which of the next 16 items are commands, and which are plain bytes.</summary>
    private void RossGroup()
    {
        var commands = Next() << 8 | Next();
        for (var bit = 0x8000; bit > 0 && _read < _packed.Length; bit >>= 1)
        {
            if ((commands & bit) == 0)
            {
                Copy(1);
                continue;
            }
            var (kind, low) = Math.DivRem((int)Next(), 16);
            if (kind <= 1)
                Repeat(kind == 0 ? low + 3 : low + 16 * Next() + 19, Next());
            else
                CopyEarlier(low + 16 * Next() + 3, kind == 2 ? Next() + 16 : kind);
        }
    }

    private byte Next()
    {
        Damage.Unless(_read < _packed.Length, Fault);
        return _packed[_read++];
    }

    private Span<byte> Room(int count)
    {
        Damage.Unless(count <= _row.Length - _written, Fault);
        return _row.Slice((_written += count) - count, count);
    }

    private void Repeat(int count, byte value) => Room(count).Fill(value);

    private void Copy(int count)
    {
        foreach (ref var target in Room(count))
            target = Next();
    }

    private void CopyEarlier(int distance, int count)
    {
        var from = _written - distance;
        Damage.Unless(from >= 0, Fault);
        foreach (ref var target in Room(count))
            target = _row[from++];
    }
}
