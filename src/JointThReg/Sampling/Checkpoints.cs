using System.Security.Cryptography;
using System.Text;

namespace JointThReg.Sampling;

/// <summary>A folder with the whole state of each chain, from which a run goes on as if it had never stopped.</summary>
/// <param name="Fingerprint">Of the data and of the options that a chain's state depends on.</param>
internal sealed record Checkpoints(string Folder, string Fingerprint)
{
    /// <summary>Raise it when the state or its meaning changes, and go on reading the earlier ones.</summary>
    private const int Version = 4;

    private static ReadOnlySpan<byte> Tag => "JTHRCHKP"u8;

    public static TimeSpan DefaultInterval { get; } = TimeSpan.FromSeconds(30);

    /// <summary>The most work of a chain that a crash can cost.</summary>
    public TimeSpan Interval { get; init; } = DefaultInterval;

    public static string Name(int chain) => $"chain-{chain}.bin";

    /// <summary>Straight to the file: a large cohort's state is too big to copy in memory twice a minute.</summary>
    public void Save(int chain, Action<StateFile> state) =>
        AtomicFile.Write(Path.Combine(Folder, Name(chain)), file =>
        {
            using var writer = BinaryFile.Create(file, Tag, Version, leaveOpen: true);
            writer.Write(Fingerprint);
            writer.Write(chain);
            state(new(writer));
            writer.Write(HashOfFirst(file, file.Position));
        });

    /// <summary>Does nothing if the chain has no checkpoint.</summary>
    public void Restore(int chain, Action<StateFile> state)
    {
        var path = Path.Combine(Folder, Name(chain));
        if (!File.Exists(path))
            return;
        using var file = File.OpenRead(path);
        using var reader = new BinaryReader(file, Encoding.UTF8);
        var end = file.Length - SHA256.HashSizeInBytes;
        if (end < 0 || !HashOfFirst(file, end).SequenceEqual(reader.ReadBytes(SHA256.HashSizeInBytes)))
            throw Refusal("This checkpoint is damaged.");
        file.Position = 0;
        var version = Tag.SequenceEqual(reader.ReadBytes(Tag.Length)) ? reader.ReadInt32() : 0;
        if (version is < 1 or > Version)
            throw Refusal("This checkpoint is from another version of jthr.");
        if (reader.ReadString() != Fingerprint)
            throw Refusal("This chain was run on other data, or with another model or other options.");
        if (reader.ReadInt32() is var stored && stored != chain)
            throw Refusal($"This file holds chain {stored}.");
        state(new(reader) { Version = version });

        InputException Refusal(string message) =>
            new(
                new Problem(message, $"Delete it and run the fit again; chain {chain} then starts anew.")
                {
                    File = path,
                }
            );
    }

    /// <summary>Leaves the file just after those bytes.</summary>
    private static byte[] HashOfFirst(Stream file, long bytes)
    {
        using var hash = IncrementalHash.CreateHash(HashAlgorithmName.SHA256);
        var buffer = new byte[1 << 16];
        for (file.Position = 0; bytes > 0; bytes -= buffer.Length)
        {
            var block = buffer.AsSpan(0, (int)Math.Min(bytes, buffer.Length));
            file.ReadExactly(block);
            hash.AppendData(block);
        }
        return hash.GetHashAndReset();
    }
}
