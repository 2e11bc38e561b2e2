using System.Buffers.Binary;
using System.IO.Compression;
using JointThReg.Data.Checks;

namespace JointThReg.Data.Tables.DataSets.Spss;

/// <summary>One pass over a .sav file's rows, unpacked. When packed, each 8 bytes of codes are followed by the values that have no code.</summary>
internal sealed class SpssRows
{
    private readonly BlockReader _file;
    private readonly SpssDictionary _dictionary;
    private readonly byte[] _codes = new byte[8];
    private int _nextCode = 8;

    /// <summary>Those yet to be read, in a .zsav file.</summary>
    private readonly Queue<(long Start, long Length, long Unpacked)> _blocks = [];
    private ReadOnlyMemory<byte> _unread;

    /// <param name="file">Stands at the first row.</param>
    public SpssRows(BlockReader file, SpssDictionary dictionary, DataSetLimits limits)
    {
        (_file, _dictionary) = (file, dictionary);
        if (dictionary.Compression != 2)
            return;
        file.Position = file.Take(24).Signed(8, 8);
        var total = 0L;
        for (var left = file.Take(24).Unsigned(20, 4); left > 0; left--)
        {
            var entry = file.Take(24);
            _blocks.Enqueue((entry.Signed(8, 8), entry.Unsigned(20, 4), entry.Unsigned(16, 4)));
            limits.Unpacked(total += entry.Unsigned(16, 4));
        }
    }

    private bool IsAtEnd =>
        _dictionary.Compression == 2 ? _unread.Length == 0 && _blocks.Count == 0 : _file.Left == 0;

    /// <summary>False when there are no more rows.</summary>
    public bool Fill(byte[] row)
    {
        if (_dictionary.Compression == 0)
            return !IsAtEnd && _file.Fill(row).Length > 0;
        for (var at = 0; at < row.Length; at += 8)
        {
            var code = NextCode();
            if (code == 252)
            {
                Damage.Unless(at == 0, Damage.CutShort);
                return false;
            }
            var slot = row.AsSpan(at, 8);
            var number = code == 255 ? double.MinValue : code - _dictionary.Bias;
            if (code == 253)
                Read(row.AsMemory(at, 8));
            else if (code == 254)
                slot.Fill((byte)' ');
            else if (_file.IsBigEndian)
                BinaryPrimitives.WriteDoubleBigEndian(slot, number);
            else
                BinaryPrimitives.WriteDoubleLittleEndian(slot, number);
        }
        return true;
    }

    /// <summary>252 at the end. A code of 0 only fills a place.</summary>
    private int NextCode()
    {
        while (true)
        {
            if (_nextCode == _codes.Length)
            {
                if (IsAtEnd)
                    return 252;
                Read(_codes);
                _nextCode = 0;
            }
            if (_codes[_nextCode++] is not 0 and var code)
                return code;
        }
    }

    private void Read(Memory<byte> target)
    {
        if (_dictionary.Compression != 2)
        {
            _file.Fill(target);
            return;
        }
        while (target.Length > 0)
        {
            if (_unread.Length == 0)
                _unread = Inflate();
            var count = Math.Min(target.Length, _unread.Length);
            _unread[..count].CopyTo(target);
            target = target[count..];
            _unread = _unread[count..];
        }
    }

    private byte[] Inflate()
    {
        const int BestRatio = 1100;
        Damage.Unless(_blocks.TryDequeue(out var block), Damage.CutShort);
        _file.Position = block.Start;
        var packed = _file.Take(block.Length);
        Damage.Unless(
            block.Unpacked <= Math.Min(SizeLimits.RowLength, BestRatio * block.Length),
            "a block has the wrong length"
        );
        using var zlib = new ZLibStream(new MemoryStream(packed.Bytes.ToArray()), CompressionMode.Decompress);
        var bytes = new byte[block.Unpacked];
        try
        {
            // Reading past the end has the checksum checked.
            Damage.Unless(
                zlib.ReadAtLeast(bytes, bytes.Length, throwOnEndOfStream: false) == bytes.Length
                    && zlib.ReadByte() < 0,
                "a block has the wrong length"
            );
        }
        catch (IOException exception)
        {
            throw new InvalidDataException("a block cannot be unpacked", exception);
        }
        return bytes;
    }
}
