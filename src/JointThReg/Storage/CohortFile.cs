using JointThReg.Data;
using JointThReg.Files;
using JointThReg.Specification;

namespace JointThReg.Storage;

/// <summary>cohort.bin: the validated data, exactly as the model saw it. docs/output.md has the layout.</summary>
internal static class CohortFile
{
    private const int Version = 1;

    private static ReadOnlySpan<byte> Tag => "JTHRCOHT"u8;

    public static void Write(string path, Cohort cohort) => Write(File.Create(path, 1 << 16), cohort);

    public static void Write(Stream stream, Cohort cohort, bool leaveOpen = false)
    {
        using var file = BinaryFile.Create(stream, Tag, Version, leaveOpen);
        file.WriteList(cohort.Covariates, WriteCovariate);
        file.WriteList(cohort.Subjects, WriteSubject);
        file.Write(cohort.RowsWithoutMarkers);
        file.Write(cohort.EmptyRows);
        if (cohort.Spec.Sample.HasRules)
            file.WriteList(cohort.SampleSteps, WriteStep);
        if (cohort.Spec.Data.Entry is not null)
            file.WriteList(cohort.Subjects, subject => file.Write(subject.Entry));
        if (cohort.Spec.Data.EventTimeLower is not null)
            file.WriteList(cohort.Subjects, subject => file.Write(subject.Lower ?? subject.Time));
        if (cohort.Spec.MeanCovariates.Any())
        {
            file.WriteList(cohort.MeanCovariates, WriteCovariate);
            file.WriteList(cohort.Subjects, subject =>
                file.WriteList(subject.Visits, visit => file.WriteNumbers(visit.Covariates))
            );
        }

        void WriteStep(SampleStep step)
        {
            file.Write(step.Rule);
            file.Write(step.Description);
            file.Write(step.SubjectsRemoved);
            file.Write(step.VisitsRemoved);
            file.Write(step.SubjectsCensored);
        }

        void WriteCovariate(Covariate covariate)
        {
            file.Write(covariate.Name);
            file.Write((byte)covariate.Parts);
            file.WriteList(covariate.Levels, file.Write);
        }

        void WriteSubject(Subject subject)
        {
            file.Write(subject.Id);
            file.Write(subject.Time);
            file.Write(subject.HadEvent);
            file.WriteNumbers(subject.Covariates);
            file.WriteList(subject.Visits, WriteVisit);
        }

        void WriteVisit(Visit visit)
        {
            file.Write(visit.Time);
            file.Write(visit.Markers.Length);
            foreach (var (kind, value) in visit.Markers)
            {
                file.Write((byte)kind);
                file.Write(value);
            }
        }
    }

    public static Cohort Read(string path, ModelSpec spec) =>
        BinaryFile.Read(path, Tag, Version, file => Extend(Read(file, spec), file));

    /// <summary>Adds what follows the paper's model's data, where the model has it.</summary>
    private static Cohort Extend(Cohort cohort, BinaryReader file)
    {
        var subjects = cohort.Subjects;
        if (cohort.Spec.Data.Entry is not null)
            subjects = Each(subjects, subject => subject with { Entry = file.ReadDouble() });
        if (cohort.Spec.Data.EventTimeLower is not null)
            subjects = Each(subjects, subject =>
                file.ReadDouble() is var lower && lower < subject.Time
                    ? subject with
                    {
                        Lower = lower,
                    }
                    : subject
            );
        if (cohort.Spec.MeanCovariates.Any())
        {
            cohort = cohort with { MeanCovariates = file.ReadList(() => ReadCovariate(file)) };
            subjects = Each(subjects, subject =>
                subject with
                {
                    Visits = Each(subject.Visits, visit =>
                        visit with
                        {
                            Covariates = file.ReadNumbers<double>(),
                        }
                    ),
                }
            );
        }
        return cohort with { Subjects = subjects };

        T[] Each<T>(IReadOnlyList<T> items, Func<T, T> read) =>
            file.ReadInt32() == items.Count ? [.. items.Select(read)] : throw new InvalidDataException();
    }

    private static Cohort Read(BinaryReader file, ModelSpec spec) =>
        new(spec, file.ReadList(() => ReadCovariate(file)), file.ReadList(() => ReadSubject(file)))
        {
            RowsWithoutMarkers = file.ReadInt32(),
            EmptyRows = file.ReadInt32(),
            SampleSteps = spec.Sample.HasRules ? file.ReadList(() => ReadStep(file)) : [],
        };

    private static SampleStep ReadStep(BinaryReader file) =>
        new(file.ReadString(), file.ReadString(), file.ReadInt32(), file.ReadInt32(), file.ReadInt32());

    private static Covariate ReadCovariate(BinaryReader file) =>
        new(file.ReadString(), (EventParts)file.ReadByte(), file.ReadList(file.ReadString));

    private static Subject ReadSubject(BinaryReader file) =>
        new(
            file.ReadString(),
            file.ReadDouble(),
            file.ReadBoolean(),
            file.ReadNumbers<double>(),
            file.ReadList(() => ReadVisit(file))
        );

    private static Visit ReadVisit(BinaryReader file) =>
        new(
            file.ReadDouble(),
            file.ReadList(() => new Measurement((MeasurementKind)file.ReadByte(), file.ReadDouble()))
        );
}
