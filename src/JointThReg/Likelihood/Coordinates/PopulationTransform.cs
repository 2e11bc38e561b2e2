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
        (Pairs, Joint, Event) = (new(cohort), new(cohort, size, Markers), new(cohort, size, Markers));
        _blocks = [.. Residuals, .. Markers, Pairs, Joint, Event];
    }

    public Real[] Coordinates { get; }

    public MarkerBlock[] Markers { get; }

    public ResidualBlock[] Residuals { get; }

    public PairsBlock Pairs { get; }

    public JointBlock Joint { get; }

    public EventBlock Event { get; }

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
        Event.AddLogPrior(ref total);
        foreach (var block in _blocks)
            if (block != Event)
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
