using System.Runtime.InteropServices;
using System.Text;

namespace JointThReg.Files;

/// <summary>What our binary files share: a tag, a version, and lists that start with their length.</summary>
internal static class BinaryFile
{
    public static BinaryWriter Create(
        Stream file,
        ReadOnlySpan<byte> tag,
        int version,
        bool leaveOpen = false
    )
    {
        var writer = new BinaryWriter(file, Encoding.UTF8, leaveOpen);
        writer.Write(tag);
        writer.Write(version);
        return writer;
    }

    /// <param name="read">Takes the file's version too.</param>
    /// <exception cref="InvalidDataException">The file is of another kind or a later version.</exception>
    public static T Read<T>(string path, ReadOnlySpan<byte> tag, int latest, Func<BinaryReader, int, T> read)
    {
        using var reader = new BinaryReader(new BufferedStream(File.OpenRead(path), 1 << 16), Encoding.UTF8);
        var version = tag.SequenceEqual(reader.ReadBytes(tag.Length)) ? reader.ReadInt32() : 0;
        return version >= 1 && version <= latest ? read(reader, version) : throw new InvalidDataException();
    }

    public static void WriteList<T>(this BinaryWriter writer, IReadOnlyCollection<T> items, Action<T> write)
    {
        writer.Write(items.Count);
        foreach (var item in items)
            write(item);
    }

    public static T[] ReadList<T>(this BinaryReader reader, Func<T> read)
    {
        var items = new T[reader.ReadCount()];
        for (var i = 0; i < items.Length; i++)
            items[i] = read();
        return items;
    }

    /// <summary>The same bytes as a list, in one step.</summary>
    public static void WriteNumbers<T>(this BinaryWriter writer, T[] numbers)
        where T : unmanaged
    {
        writer.Write(numbers.Length);
        writer.Write(MemoryMarshal.AsBytes(numbers.AsSpan()));
    }

    public static T[] ReadNumbers<T>(this BinaryReader reader)
        where T : unmanaged
    {
        var numbers = new T[reader.ReadCount()];
        reader.ReadExactly(MemoryMarshal.AsBytes(numbers.AsSpan()));
        return numbers;
    }

    /// <summary>Checks a long list against the file's size, so that a damaged length cannot exhaust memory.</summary>
    private static int ReadCount(this BinaryReader reader) =>
        reader.ReadInt32() is >= 0 and var count && (count < 1000 || count <= reader.BaseStream.Length)
            ? count
            : throw new InvalidDataException();
}
