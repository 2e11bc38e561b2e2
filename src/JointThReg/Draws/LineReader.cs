namespace JointThReg.Draws;

/// <summary>Lines in one reused buffer. Unlike <see cref="TextReader.ReadLine"/> it tells whether a line was ended.</summary>
internal sealed class LineReader(TextReader reader) : IDisposable
{
    private char[] _buffer = new char[1 << 16];
    private int _start;
    private int _length;
    private int _next;
    private int _filled;

    /// <summary>Without its line end; valid until the next move.</summary>
    public ReadOnlySpan<char> Line => _buffer.AsSpan(_start, _length).TrimEnd('\r');

    /// <summary>From 1.</summary>
    public int Number { get; private set; }

    public bool IsEnded { get; private set; }

    public bool MoveNext()
    {
        int end;
        while ((end = _buffer.AsSpan(_next.._filled).IndexOf('\n')) < 0 && Fill()) { }
        if (_next == _filled)
            return false;
        IsEnded = end >= 0;
        (_start, _length) = (_next, IsEnded ? end : _filled - _next);
        _next += _length + (IsEnded ? 1 : 0);
        Number++;
        return true;
    }

    public void Dispose() => reader.Dispose();

    private bool Fill()
    {
        _buffer.AsSpan(_next.._filled).CopyTo(_buffer);
        (_filled, _next) = (_filled - _next, 0);
        if (_filled == _buffer.Length)
            Array.Resize(ref _buffer, 2 * _buffer.Length);
        var count = reader.ReadBlock(_buffer.AsSpan(_filled));
        _filled += count;
        return count > 0;
    }
}
