namespace JointThReg.Numerics;

/// <summary>A smooth log density on unconstrained space. An instance serves one chain at a time.</summary>
internal interface ILogDensity
{
    int Dimension { get; }

    /// <summary>How many leading coordinates may be strongly correlated, and so need a dense metric.</summary>
    int DenseDimension { get; }

    /// <summary>Reflections that may lead to another mode.</summary>
    IReadOnlyList<Mirror> Mirrors => [];

    /// <summary>The log density up to a constant, and its gradient. Not finite where it cannot be computed.</summary>
    double Evaluate(double[] position, double[] gradient);
}
