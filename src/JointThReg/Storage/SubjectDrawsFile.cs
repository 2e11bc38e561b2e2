using JointThReg.Sampling;

namespace JointThReg.Storage;

/// <summary>subject_draws.bin: the subjects' summaries and thinned draws. docs/output.md has the layout.</summary>
internal static class SubjectDrawsFile
{
    private const int Version = 1;

    private static ReadOnlySpan<byte> Tag => "JTHRSUBJ"u8;

    public static void Write(string path, SubjectPosterior subjects)
    {
        using var file = BinaryFile.Create(File.Create(path, 1 << 16), Tag, Version);
        file.WriteList(subjects.Quantities, file.Write);
        file.WriteList(subjects.Mean, file.WriteNumbers);
        file.WriteList(subjects.Sd, file.WriteNumbers);
        file.WriteNumbers(subjects.EventTimeMedian);
        file.WriteNumbers(subjects.EventShare);
        file.WriteList(subjects.Store, WriteDraw);

        void WriteDraw(SubjectDraw draw)
        {
            file.Write(draw.Chain);
            file.Write(draw.Draw);
            file.WriteNumbers(draw.Values);
        }
    }

    public static SubjectPosterior Read(string path) =>
        BinaryFile.Read(path, Tag, Version, (file, _) => Read(file));

    private static SubjectPosterior Read(BinaryReader file) =>
        new(
            file.ReadList(file.ReadString),
            file.ReadList(file.ReadNumbers<double>),
            file.ReadList(file.ReadNumbers<double>),
            file.ReadNumbers<double>(),
            file.ReadNumbers<double>(),
            file.ReadList(() =>
                new SubjectDraw(file.ReadInt32(), file.ReadInt32(), file.ReadNumbers<float>())
            )
        );
}
