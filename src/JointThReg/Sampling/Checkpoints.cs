using System.Security.Cryptography;
using System.Text;
using JointThReg.Common;

namespace JointThReg.Sampling;

/// <summary>A folder with the whole state of each chain, from which a run goes on as if it had never stopped.</summary>
/// <param name="Fingerprint">Of the data and of the options that a chain's state depends on.</param>
internal sealed record Checkpoints(string Folder, string Fingerprint)
{
    /// <summary>Raise it when the state or its meaning changes; a fit then cannot be resumed across that change.</summary>
    private const int Version = 1;

    private static ReadOnlySpan<byte> Tag => "JTHRCHKP"u8;

    public static TimeSpan DefaultInterval { get; } = TimeSpan.FromSeconds(30);

    /// <summary>The most work of a chain that a crash can cost.</summary>
    public TimeSpan Interval { get; init; } = DefaultInterval;

    public static string Name(int chain) => $"chain-{chain}.bin";

    public void Save(int chain, Action<StateFile> state)
    {
        using var bytes = new MemoryStream();
        using var writer = new BinaryWriter(bytes, Encoding.UTF8);
        writer.Write(Tag);
        writer.Write(Version);
        writer.Write(Fingerprint);
        writer.Write(chain);
        state(new(writer));
        writer.Write(SHA256.HashData(bytes.GetBuffer().AsSpan(0, (int)bytes.Length)));
        AtomicFile.Write(Path.Combine(Folder, Name(chain)), bytes.WriteTo);
    }

    /// <summary>Does nothing if the chain has no checkpoint.</summary>
    public void Restore(int chain, Action<StateFile> state)
    {
        var path = Path.Combine(Folder, Name(chain));
        if (!File.Exists(path))
            return;
        var bytes = File.ReadAllBytes(path);
        var end = bytes.Length - SHA256.HashSizeInBytes;
        if (end < 0 || !bytes.AsSpan(end).SequenceEqual(SHA256.HashData(bytes.AsSpan(0, end))))
            throw Refusal("This checkpoint is damaged.");
        using var reader = new BinaryReader(new MemoryStream(bytes, 0, end), Encoding.UTF8);
        if (!Tag.SequenceEqual(reader.ReadBytes(Tag.Length)) || reader.ReadInt32() != Version)
            throw Refusal("This checkpoint is from another version of jthr.");
        if (reader.ReadString() != Fingerprint)
            throw Refusal("This chain was run on other data, or with another model or other options.");
        if (reader.ReadInt32() is var stored && stored != chain)
            throw Refusal($"This file holds chain {stored}.");
        state(new(reader));

        InputException Refusal(string message) =>
            new(
                new Problem(message, $"Delete it and run the fit again; chain {chain} then starts anew.")
                {
                    File = path,
                }
            );
    }
}
