using JointThReg.Data;
using JointThReg.Specification;

namespace JointThReg.Storage;

/// <summary>A named part of cohort.bin.</summary>
/// <param name="IsNeeded">Whether a model has such data.</param>
/// <param name="Read">Adds the section to what the earlier ones gave.</param>
internal sealed record CohortSection(
    string Name,
    Func<ModelSpec, bool> IsNeeded,
    Action<BinaryWriter, Cohort> Write,
    Func<BinaryReader, Cohort, Cohort> Read
)
{
    /// <summary>False for what only words the results. It is in no fingerprint, and not in version 1 of the file.</summary>
    public bool IsHashed { get; init; } = true;

    /// <summary>Their order and bytes are hashed, so new data get a new section, at the end.</summary>
    private static readonly List<CohortSection> _all =
    [
        new(
            "covariates",
            _ => true,
            (file, cohort) => WriteCovariates(file, cohort.Covariates),
            (file, cohort) =>
                cohort with
                {
                    Covariates = [.. ReadCovariates(file).Select(stored => Curved(stored, cohort.Spec))],
                }
        ),
        new("subjects", _ => true, WriteSubjects, ReadSubjects),
        new(
            "unused_rows",
            _ => true,
            WriteUnusedRows,
            (file, cohort) =>
                cohort with
                {
                    RowsWithoutMarkers = file.ReadInt32(),
                    EmptyRows = file.ReadInt32(),
                }
        ),
        new("sample", spec => spec.Sample.HasRules, WriteSteps, ReadSteps),
        BySubject(
            "entry",
            spec => spec.Data.Entry is not null,
            subject => subject.Entry,
            (subject, entry) => subject with { Entry = entry }
        ),
        BySubject(
            "event_time_lower",
            spec => spec.Data.EventTimeLower is not null,
            subject => subject.Lower ?? subject.Time,
            (subject, lower) => subject with { Lower = lower < subject.Time ? lower : null }
        ),
        new("mean_covariates", spec => spec.MeanCovariates.Any(), WriteMeans, ReadMeans),
        BySubject(
            "cause",
            spec => spec.Data.Causes.Count > 0,
            subject => subject.Cause,
            (subject, cause) => subject with { Cause = (int)cause }
        ),
        new(
            "sites",
            spec => spec.Data.Site is not null,
            (file, cohort) => file.WriteList(cohort.Sites, file.Write),
            (file, cohort) => cohort with { Sites = file.ReadList(file.ReadString) }
        ),
        BySubject(
            "site",
            spec => spec.Data.Site is not null,
            subject => subject.Site,
            (subject, site) => subject with { Site = (int)site }
        ),
        new("time_varying", spec => spec.TimeVarying.Count > 0, WritePaths, ReadPaths),
        new(
            "censored_rivals",
            spec => spec.Data.AnyEventValues.Count > 0,
            (file, cohort) => file.WriteList(cohort.CensoredRivals, file.Write),
            (file, cohort) => cohort with { CensoredRivals = file.ReadList(file.ReadString) }
        )
        {
            IsHashed = false,
        },
    ];

    public static List<CohortSection> For(ModelSpec spec) => _all.FindAll(section => section.IsNeeded(spec));

    public static List<CohortSection> HashedFor(ModelSpec spec) =>
        For(spec).FindAll(section => section.IsHashed);

    public static CohortSection? Named(string name) => _all.Find(section => section.Name == name);

    /// <summary>A section with one number for each subject.</summary>
    private static CohortSection BySubject(
        string name,
        Func<ModelSpec, bool> isNeeded,
        Func<Subject, double> get,
        Func<Subject, double, Subject> set
    ) =>
        new(
            name,
            isNeeded,
            (file, cohort) => file.WriteNumbers([.. cohort.Subjects.Select(get)]),
            (file, cohort) =>
                cohort with
                {
                    Subjects = Each(file, cohort.Subjects, one => set(one, file.ReadDouble())),
                }
        );

    private static void WriteCovariates(BinaryWriter file, IReadOnlyList<Covariate> covariates) =>
        file.WriteList(covariates, covariate =>
        {
            file.Write(covariate.Name);
            file.Write((byte)covariate.Parts);
            file.WriteList(covariate.Levels, file.Write);
        });

    private static Covariate[] ReadCovariates(BinaryReader file) =>
        file.ReadList<Covariate>(() =>
            new(file.ReadString(), (EventParts)file.ReadByte(), file.ReadList(file.ReadString))
        );

    /// <summary>The model file has the transform and the knots.</summary>
    private static Covariate Curved(Covariate stored, ModelSpec spec) =>
        spec.Covariates.Concat(spec.TimeVarying).FirstOrDefault(own => own.Column == stored.Name)
            is { } stated
            ? stored with
            {
                Transform = stated.Transform,
                Knots = stated.Knots,
            }
            : stored;

    private static void WriteSubjects(BinaryWriter file, Cohort cohort) =>
        file.WriteList(cohort.Subjects, subject =>
        {
            file.Write(subject.Id);
            file.Write(subject.Time);
            file.Write(subject.HadEvent);
            file.WriteNumbers(subject.Covariates);
            file.WriteList(subject.Visits, visit =>
            {
                file.Write(visit.Time);
                file.Write(visit.Markers.Length);
                foreach (var (kind, value) in visit.Markers)
                {
                    file.Write((byte)kind);
                    file.Write(value);
                }
            });
        });

    private static Cohort ReadSubjects(BinaryReader file, Cohort cohort)
    {
        return cohort with { Subjects = file.ReadList(ReadSubject) };

        Subject ReadSubject() =>
            new(
                file.ReadString(),
                file.ReadDouble(),
                file.ReadBoolean(),
                file.ReadNumbers<double>(),
                file.ReadList(ReadVisit)
            );

        Visit ReadVisit() => new(file.ReadDouble(), file.ReadList(ReadValue));

        Measurement ReadValue() => new((MeasurementKind)file.ReadByte(), file.ReadDouble());
    }

    private static void WriteUnusedRows(BinaryWriter file, Cohort cohort)
    {
        file.Write(cohort.RowsWithoutMarkers);
        file.Write(cohort.EmptyRows);
    }

    private static void WriteSteps(BinaryWriter file, Cohort cohort) =>
        file.WriteList(cohort.SampleSteps, step =>
        {
            file.Write(step.Rule);
            file.Write(step.Description);
            file.Write(step.SubjectsRemoved);
            file.Write(step.VisitsRemoved);
            file.Write(step.SubjectsCensored);
        });

    private static Cohort ReadSteps(BinaryReader file, Cohort cohort) =>
        cohort with
        {
            SampleSteps = file.ReadList<SampleStep>(() =>
                new(
                    file.ReadString(),
                    file.ReadString(),
                    file.ReadInt32(),
                    file.ReadInt32(),
                    file.ReadInt32()
                )
            ),
        };

    private static void WriteMeans(BinaryWriter file, Cohort cohort)
    {
        WriteCovariates(file, cohort.MeanCovariates);
        file.WriteList(cohort.Subjects, subject =>
            file.WriteList(subject.Visits, visit => file.WriteNumbers(visit.Covariates))
        );
    }

    private static Cohort ReadMeans(BinaryReader file, Cohort cohort)
    {
        return cohort with
        {
            MeanCovariates = ReadCovariates(file),
            Subjects = Each(file, cohort.Subjects, one => one with { Visits = Each(file, one.Visits, Read) }),
        };

        Visit Read(Visit visit) => visit with { Covariates = file.ReadNumbers<double>() };
    }

    private static void WritePaths(BinaryWriter file, Cohort cohort)
    {
        WriteCovariates(file, cohort.TimeVarying);
        file.WriteList(cohort.Subjects, subject => file.WriteList(subject.Path, stretch =>
            {
                file.Write(stretch.From);
                file.WriteNumbers(stretch.Values);
            }));
    }

    private static Cohort ReadPaths(BinaryReader file, Cohort cohort) =>
        cohort with
        {
            TimeVarying = [.. ReadCovariates(file).Select(stored => Curved(stored, cohort.Spec))],
            Subjects = Each(file, cohort.Subjects, one =>
                one with
                {
                    Path = file.ReadList(() => new Stretch(file.ReadDouble(), file.ReadNumbers<double>())),
                }
            ),
        };

    /// <summary>Reads a list that has an entry for each of these items.</summary>
    private static T[] Each<T>(BinaryReader file, IReadOnlyList<T> items, Func<T, T> read) =>
        file.ReadInt32() == items.Count ? [.. items.Select(read)] : throw new InvalidDataException();
}
