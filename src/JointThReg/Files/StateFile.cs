using System.Runtime.InteropServices;

namespace JointThReg.Files;

/// <summary>
/// Saves an object's fields or restores them. One method names the fields for both directions, so that the two cannot
/// fall out of step.
/// </summary>
internal sealed class StateFile
{
    private readonly BinaryWriter? _writer;
    private readonly BinaryReader? _reader;

    public StateFile(BinaryWriter writer) => _writer = writer;

    public StateFile(BinaryReader reader) => _reader = reader;

    /// <summary>Of the file's format, for a field that older files lack.</summary>
    public int Version { get; init; } = int.MaxValue;

    public bool IsRestoring => _reader is not null;

    /// <summary>For a number or a flag; a struct's padding would be undefined.</summary>
    public T Value<T>(T value)
        where T : unmanaged
    {
        Span<T> one = [value];
        var bytes = MemoryMarshal.AsBytes(one);
        if (_reader is null)
            _writer!.Write(bytes);
        else
            _reader.ReadExactly(bytes);
        return one[0];
    }

    public void Field<T>(ref T value)
        where T : unmanaged => value = Value(value);

    /// <summary>An array of any length.</summary>
    public T[] Array<T>(T[] values)
        where T : unmanaged
    {
        _writer?.WriteNumbers(values);
        return _reader?.ReadNumbers<T>() ?? values;
    }

    /// <summary>An array whose length the model fixes, restored in place.</summary>
    public void Fill<T>(T[] values)
        where T : unmanaged
    {
        _writer?.WriteNumbers(values);
        if (_reader is not null && _reader.ReadInt32() != values.Length)
            throw new InvalidDataException();
        _reader?.ReadExactly(MemoryMarshal.AsBytes(values.AsSpan()));
    }

    /// <summary>The state of an object that does not exist yet when the file is restored.</summary>
    /// <returns>When restoring, the bytes that <paramref name="save"/> wrote; otherwise none.</returns>
    public byte[] Deferred(Action<StateFile> save)
    {
        if (_writer is null)
            return Array<byte>([]);
        var stream = _writer.BaseStream;
        var start = stream.Position;
        _writer.Write(0);
        save(this);
        var end = stream.Position;
        stream.Position = start;
        _writer.Write(checked((int)(end - start - sizeof(int))));
        stream.Position = end;
        return [];
    }

    /// <param name="blank">Stands for each item when restoring.</param>
    public void List<T>(List<T> items, T blank, Func<T, T> item)
    {
        _writer?.WriteList(items, each => item(each));
        if (_reader is null)
            return;
        items.Clear();
        items.AddRange(_reader.ReadList(() => item(blank)));
    }
}
