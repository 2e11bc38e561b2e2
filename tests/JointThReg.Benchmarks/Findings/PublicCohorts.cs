using JointThReg.Data;
using JointThReg.Numerics;
using JointThReg.Specification;

namespace JointThReg.Benchmarks.Findings;

/// <summary>The public data sets of docs/validation.md, and synthetic markers on their real visits and outcomes.</summary>
internal sealed class PublicCohorts(string folder)
{
    private static readonly DataSpec _pbc = new()
    {
        Time = "day",
        EventTime = "futime",
        Event = "status",
        EventValues = new("2"),
    };
    private static readonly DataSpec _prothro = new() { EventTime = "Time", Event = "death" };
    private static readonly DataSpec _aids = _prothro with { Id = "patient", Time = "obstime" };
    private static readonly DataSpec _paquid = new()
    {
        Time = "age",
        EventTime = "agedem",
        Event = "dem",
        Origin = 65,
    };
    private static readonly DataSpec _valve = new()
    {
        Id = "num",
        EventTime = "fuyrs",
        Event = "status",
    };

    private static readonly Dictionary<
        string,
        (string File, DataSpec Data, string Markers, string Covariate)
    > _models = new()
    {
        ["pbc"] = ("pbcseq", _pbc, "bili:transform=log", "age"),
        ["prothro"] = ("prothro", _prothro, "pro", "treat"),
        ["prothro-log"] = ("prothro", _prothro, "pro:transform=log", "treat"),
        ["aids"] = ("aids", _aids, "CD4", "drug"),
        ["paquid-IST"] = ("paquid", _paquid, "IST", "CEP"),
        ["paquid-BVRT"] = ("paquid", _paquid, "BVRT", "CEP"),
        ["heart_valve"] = ("heart_valve", _valve, "log.grad log.lvmi", "age"),
    };

    public static IEnumerable<string> Names => _models.Keys;

    /// <summary>Those that get a marker of noise, with the length of a year on their clocks.</summary>
    public static IReadOnlyList<(string Name, double Year)> ForNoise { get; } =
    [("prothro", 1), ("aids", 12), ("pbc", 365.25)];

    public Cohort Read(string name)
    {
        var (file, data, markers, covariate) = _models[name];
        var spec = new ModelSpec
        {
            Data = data,
            Markers = [.. markers.Split(' ').Select(text => MarkerSettings.Parse(text, name))],
            Covariates = [new(covariate)],
        };
        return CohortReader.Read(Path.Combine(folder, file + ".csv"), null, spec).Cohort;
    }

    /// <summary>The marker x has about the distribution of prothro's own, and nothing to do with the event. There is no covariate.</summary>
    public Cohort WithNoise(string name, double year, int seed)
    {
        var (real, random) = (Read(name), new SeededRandom(seed));
        return new(
            real.Spec with
            {
                Markers = [new("x")],
                Covariates = [],
            },
            [],
            [.. real.Subjects.Select(Replace)]
        );

        Subject Replace(Subject subject)
        {
            var (level, slope, sd) = (
                73 + 19 * random.NextNormal(),
                3.7 * random.NextNormal() / year,
                Math.Exp((5.66 + 0.55 * random.NextNormal()) / 2)
            );
            return subject with
            {
                Covariates = [],
                Visits = Array.ConvertAll(subject.Visits, visit => new Visit(
                    visit.Time,
                    [new(MeasurementKind.Observed, level + slope * visit.Time + sd * random.NextNormal())]
                )),
            };
        }
    }
}
