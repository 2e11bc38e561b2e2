using JointThReg.Likelihood.Start;
using JointThReg.Model.Parameters;
using JointThReg.Numerics;

namespace JointThReg.Likelihood.Coordinates;

/// <summary>All of the population's <see cref="ParameterBlock"/>s: from its unconstrained coordinates to its parameters.</summary>
internal sealed class PopulationTransform
{
    private readonly ModelShape _shape;

    /// <summary>A block may use the values of those before it.</summary>
    private readonly ParameterBlock[] _blocks;

    public PopulationTransform(StandardCohort cohort, Dimensions size)
    {
        (_shape, Coordinates) = (cohort.Shape, new Real[cohort.Shape.Variables.Count]);
        Residuals = [.. _shape.Markers.Select((_, q) => new ResidualBlock(cohort, size, q))];
        Markers = [.. Residuals.Select((residuals, q) => new MarkerBlock(cohort, size, q, residuals))];
        (Pairs, Joint) = (new(cohort), new(cohort, size, Markers));
        Events = new EventBlock[size.Causes];
        foreach (var cause in _shape.Causes)
            Events[cause.Index] = new(cohort, size, Markers, cause, Events[0]);
        if (size.Sites > 0)
            SiteMeans =
            [
                .. cohort.Scaling.Markers.Select(
                    (scale, q) =>
                        new SiteBlock(
                            cohort,
                            Family.SiteSdMean,
                            Family.SiteMean,
                            q,
                            draw => draw.SiteMean[q],
                            () => scale.Sd
                        )
                ),
            ];
        if (size is { Sites: > 0, ModelsEvent: true })
        {
            SiteStarts =
            [
                .. Events.Select(
                    (_, c) =>
                        new SiteBlock(
                            cohort,
                            Family.SiteSdStart,
                            Family.SiteStart,
                            c,
                            draw => draw.Causes[c].SiteStart,
                            () => 1
                        )
                ),
            ];
            SiteDrifts =
            [
                .. Events.Select(
                    (own, c) =>
                        new SiteBlock(
                            cohort,
                            Family.SiteSdDrift,
                            Family.SiteDrift,
                            c,
                            draw => draw.Causes[c].SiteDrift,
                            () => 1 / Math.Sqrt(own.TimeUnit),
                            own
                        )
                ),
            ];
        }
        _blocks =
        [
            .. Residuals,
            .. Markers,
            Pairs,
            Joint,
            .. Events.Select(own => own.Pace),
            .. Events,
            .. SiteMeans,
            .. SiteStarts,
            .. SiteDrifts,
        ];
    }

    public Real[] Coordinates { get; }

    public MarkerBlock[] Markers { get; }

    public ResidualBlock[] Residuals { get; }

    public PairsBlock Pairs { get; }

    public JointBlock Joint { get; }

    /// <summary>By cause.</summary>
    public EventBlock[] Events { get; }

    /// <summary>By marker; empty without sites.</summary>
    public SiteBlock[] SiteMeans { get; } = [];

    /// <summary>By cause, as is <see cref="SiteDrifts"/>.</summary>
    public SiteBlock[] SiteStarts { get; } = [];

    public SiteBlock[] SiteDrifts { get; } = [];

    /// <summary>Returns the log Jacobian.</summary>
    public Real Apply(Tape tape, ReadOnlySpan<double> position)
    {
        tape.Reset();
        for (var i = 0; i < Coordinates.Length; i++)
            Coordinates[i] = tape.Input(position[i]);
        Real jacobian = 0;
        foreach (var block in _blocks)
            block.Apply(Coordinates, ref jacobian);
        return jacobian;
    }

    public Real LogPrior()
    {
        // The order of a sum decides its last bits, and with them every seeded draw.
        Real total = 0;
        foreach (var block in Events)
            block.AddLogPrior(ref total);
        foreach (var block in _blocks)
            if (block is not EventBlock)
                block.AddLogPrior(ref total);
        return total;
    }

    /// <summary>Each variable's own prior density, in the units in which it is reported.</summary>
    public Func<double, double>[] MarginalPriors() =>
        ForEachVariable<Func<double, double>>((block, densities) => block.SetMarginalPriors(densities));

    public (double Centre, double Reach)[] Start(RoughFit rough) =>
        ForEachVariable<(double, double)>((block, start) => block.SetStart(rough, start));

    public Population ToUser()
    {
        var population = new Population(_shape);
        foreach (var block in _blocks)
            block.ToUser(population);
        return population;
    }

    public void FromUser(Population population)
    {
        foreach (var block in _blocks)
            block.FromUser(population);
    }

    private T[] ForEachVariable<T>(Action<ParameterBlock, T[]> set)
    {
        var values = new T[Coordinates.Length];
        foreach (var block in _blocks)
            set(block, values);
        return Array.IndexOf(values, default) is >= 0 and var left
            ? throw new InvalidOperationException($"No block describes {_shape.Variables[left].Name}.")
            : values;
    }
}
