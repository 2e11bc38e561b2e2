using JointThReg.Data;
using JointThReg.Simulation;
using JointThReg.Simulation.Study;

namespace JointThReg.Benchmarks.Findings;

/// <summary>Every fit of the study.</summary>
internal static class Trials
{
    public const string Sensitivity = "sensitivity";
    public const string PlainPart = "plain";

    /// <summary>Clear of the small seeds on which the sampler and the checks were developed.</summary>
    private const int FirstSeed = 2001;

    private static readonly string[] _variability = ["x.variability"];
    private static readonly string[] _noise = ["x.intercept", "x.slope", "x.variability"];

    public static IEnumerable<Trial> All(PublicCohorts real) =>
        [
            .. from design in Designs.NullEffects
            from seed in Seeds(20)
            let terms = design == "linked" ? ["z.intercept"] : _variability
            from trial in (Trial[])
                [
                    new("remedied", design, seed, () => Remedied(design, Simulate(design, seed)), terms),
                    Plain(design, seed, () => Simulate(design, seed), terms),
                ]
            select trial,
            .. from data in PublicCohorts.ForNoise
            from seed in Seeds(10)
            let row = $"noise-{data.Name}"
            from trial in (Trial[])
                [
                    new(
                        "remedied",
                        row,
                        seed,
                        () => Robust(real.WithNoise(data.Name, data.Year, seed)),
                        _noise
                    ),
                    Plain(row, seed, () => real.WithNoise(data.Name, data.Year, seed), _noise),
                ]
            select trial,
            .. Seeds(20)
                .Select(seed => new Trial(
                    "signal",
                    "signal",
                    seed,
                    () => Simulate("signal", seed),
                    _variability
                )),
            .. Seeds(10)
                .Select(seed => new Trial(
                    Sensitivity,
                    "signal",
                    seed,
                    () => Simulate("signal", seed),
                    _variability
                )),
            .. PublicCohorts.Names.Select(name => new Trial(
                "real",
                name,
                FirstSeed,
                () => Robust(real.Read(name)),
                []
            )
            {
                Sampling = new() { Chains = 8 },
            }),
            .. PublicCohorts.Names.Select(name => new Trial(
                "paper",
                name,
                FirstSeed,
                () => real.Read(name),
                []
            )),
            .. Seeds(5)
                .Select(seed => new Trial("entry", "late-entry", seed, () => Simulate("late-entry", seed), [])
                {
                    Sampling = new(),
                }),
        ];

    /// <summary>These can run very long between two modes, so they are cut short, and then judged as if they had converged.</summary>
    private static Trial Plain(string row, int seed, Func<Cohort> cohort, string[] terms) =>
        new(PlainPart, row, seed, cohort, terms)
        {
            Sampling = StudyPlan.DefaultSampling with { MaxDraws = 1000 },
        };

    private static IEnumerable<int> Seeds(int count) => Enumerable.Range(FirstSeed, count);

    private static Cohort Simulate(string name, int seed)
    {
        var design = Designs.Load(name);
        return Simulator.Run(design, design.Size, seed).Cohort;
    }

    private static Cohort Robust(Cohort cohort) => cohort with { Spec = cohort.Spec.Robust() };

    private static Cohort Remedied(string design, Cohort cohort) =>
        design switch
        {
            "bend" => cohort with
            {
                Spec = cohort.Spec with
                {
                    Markers = [cohort.Spec.Markers[0] with { Degree = 2, Random = 3 }],
                },
            },
            "turn" => cohort with
            {
                Spec = cohort.Spec with { Sample = new() { Lag = 2 } },
                Subjects = [.. cohort.Subjects.Select(one => one.Lagged(2))],
            },
            _ => Robust(cohort),
        };
}
