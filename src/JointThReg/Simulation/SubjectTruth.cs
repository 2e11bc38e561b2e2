namespace JointThReg.Simulation;

/// <summary>The values of one synthetic subject that a real study cannot see.</summary>
/// <param name="Effects">b, by marker and then power of time; not standardised.</param>
/// <param name="Variances">The residual variance s² of each marker.</param>
/// <param name="Correlations">D[k,l] for each of the shape's pairs, in their order.</param>
/// <param name="Start">y0.</param>
/// <param name="Drift">zeta.</param>
/// <param name="EventTime">From the origin and never censored; infinite if the event never comes.</param>
internal sealed record SubjectTruth(
    string Id,
    double[][] Effects,
    double[] Variances,
    double[] Correlations,
    double Start,
    double Drift,
    double EventTime
)
{
    /// <summary>y0 and the drift of each further cause. <see cref="EventTime"/> is then the first of all the causes' times.</summary>
    public double[] OtherProcesses { get; init; } = [];

    public int Cause { get; init; }

    public int Site { get; init; }

    /// <summary>One value, or none if the model has no frailty.</summary>
    public double[] Frailty { get; init; } = [];

    /// <summary>In the order of the quantities of a fit's subjects: by marker, by pair, the frailty, then y0 and drift.</summary>
    public double[] Flatten() =>
        [
            .. Effects.SelectMany((effects, q) => effects.Append(Variances[q])),
            .. Correlations,
            .. Frailty,
            Start,
            Drift,
            .. OtherProcesses,
        ];
}
