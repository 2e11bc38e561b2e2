using System.Security.Cryptography;
using JointThReg.Data;
using JointThReg.Specification;

namespace JointThReg.Storage;

/// <summary>cohort.bin: the validated data, exactly as the model saw it. docs/output.md has the layout.</summary>
internal static class CohortFile
{
    /// <summary>Version 1 has the same sections without names or lengths, so only the model tells which follow.</summary>
    private const int Version = 2;

    private static ReadOnlySpan<byte> Tag => "JTHRCOHT"u8;

    public static void Write(string path, Cohort cohort) => AtomicFile.Write(path, stream =>
        {
            using var file = BinaryFile.Create(stream, Tag, Version, leaveOpen: true);
            file.WriteList(CohortSection.For(cohort.Spec), section =>
            {
                file.Write(section.Name);
                var start = stream.Position + sizeof(long);
                stream.Position = start;
                section.Write(file, cohort);
                var end = stream.Position;
                stream.Position = start - sizeof(long);
                file.Write(end - start);
                stream.Position = end;
            });
        });

    public static Cohort Read(string path, ModelSpec spec) =>
        BinaryFile.Read(path, Tag, Version, (file, version) =>
        {
            var cohort = new Cohort(spec, [], []);
            if (version == 1)
                return CohortSection
                    .HashedFor(spec)
                    .Aggregate(cohort, (known, section) => section.Read(file, known));
            for (var left = file.ReadInt32(); left > 0; left--)
            {
                var section = CohortSection.Named(file.ReadString());
                var end = file.ReadInt64() + file.BaseStream.Position;
                // One that is unknown is passed over: a section that no reader may miss comes with a new fit format.
                if (section is not null)
                    cohort = section.Read(file, cohort);
                file.BaseStream.Position =
                    end >= file.BaseStream.Position && end <= file.BaseStream.Length
                        ? end
                        : throw new InvalidDataException();
            }
            return cohort;
        });

    /// <summary>
    /// Tells one cohort's data from another's, whatever file holds them. It is the SHA-256 of version 1 of the file and must
    /// stay so, because the checkpoints of earlier runs are tied to it.
    /// </summary>
    public static string Fingerprint(Cohort cohort)
    {
        using var hash = SHA256.Create();
        var stream = new BufferedStream(new CryptoStream(Stream.Null, hash, CryptoStreamMode.Write));
        using (var file = BinaryFile.Create(stream, Tag, version: 1))
            CohortSection.HashedFor(cohort.Spec).ForEach(section => section.Write(file, cohort));
        return Convert.ToHexStringLower(hash.Hash!);
    }
}
