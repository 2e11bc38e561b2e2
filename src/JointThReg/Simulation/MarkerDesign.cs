using JointThReg.Specification;

namespace JointThReg.Simulation;

/// <summary>One [[marker]] of a design file.</summary>
/// <param name="Alpha">For each random effect, then the variability; and likewise <paramref name="Eta"/>.</param>
/// <param name="Missing">The chance that the marker is missing at a visit.</param>
internal sealed record MarkerDesign(
    MarkerSpec Spec,
    double[] Beta,
    double[] Sigma,
    double[,] Omega,
    double Gamma,
    double Psi,
    double[] Alpha,
    double[] Eta,
    double Missing
)
{
    private static readonly NumberRule _share = new("a number from 0 to 1") { Least = 0, Most = 1 };
    private static readonly NumberRule _missing = new("a number from 0 to below 1") { Least = 0, Below = 1 };

    public static NumberRule Correlation { get; } =
        new("a number above -1 and below 1") { Above = -1, Below = 1 };

    /// <summary>Null in a design without serial correlation.</summary>
    public (double Share, double Range)? Serial { get; init; }

    /// <summary>What one unit of time adds to the log residual variance; null if time is no variance covariate.</summary>
    public double? TauTime { get; init; }

    public EventStep? Step { get; init; }

    public static bool IsSerial(DesignTable table) => table.Has("serial_share") || table.Has("serial_range");

    /// <param name="serial">Whether any marker has serial correlation: a model has it for all or for none.</param>
    public static MarkerDesign Read(DesignTable table, double origin, bool serial)
    {
        table.Only(
            "column",
            "transform",
            "lod",
            "missing",
            "knots",
            "beta",
            "sigma",
            "Omega",
            "gamma",
            "Psi",
            "serial_share",
            "serial_range",
            "tau_time",
            "step",
            "step_width",
            "alpha",
            "eta"
        );
        var knots = ReadKnots(table);
        var beta =
            knots.Length > 0
                ? table.Numbers("beta", knots.Length, "one for each knot")
                : table.Numbers("beta", 1, MarkerSpec.MaxDegree + 1, "one for each power of time, from 0");
        var degree = knots.Length > 0 ? 1 : beta.Length - 1;
        var most = Math.Min(degree + 1, MarkerSpec.MaxRandom);
        var sigma = table.Numbers(
            "sigma",
            1,
            most,
            "one for each random effect, and no more than beta has",
            NumberRule.Positive
        );
        var spec = new MarkerSpec(table.Name("column"))
        {
            Transform = ReadTransform(table),
            Degree = degree,
            Knots = new(knots.Select(knot => origin + knot)),
            Random = sigma.Length,
            Limit = table.Optional("lod"),
        };
        if (spec.Limit is { } limit && !double.IsFinite(spec.Transform.Apply(limit)))
            throw table.Fault(
                "lod",
                $"has no {spec.Transform.Name()}",
                "Give the limit before the transform."
            );

        return new(
            spec,
            beta,
            sigma,
            ReadOmega(table, sigma.Length),
            table.Number("gamma"),
            table.Number("Psi", NumberRule.Positive),
            Effects("alpha"),
            Effects("eta"),
            table.Optional("missing", _missing) ?? 0
        )
        {
            Serial = serial
                ? (table.Number("serial_share", _share), table.Number("serial_range", NumberRule.Positive))
                : null,
            TauTime = table.Optional("tau_time"),
            Step = EventStep.Read(table),
        };

        double[] Effects(string key) =>
            table.Numbers(key, sigma.Length + 1, "one for each sigma, then the variability's");
    }

    public static MarkerTransform ReadTransform(DesignTable table) =>
        table.Has("transform")
            ? Enum.Parse<MarkerTransform>(
                table.Choice("transform", Choices.Names(typeof(MarkerTransform))),
                ignoreCase: true
            )
            : MarkerTransform.None;

    /// <summary>Empty if the table has none.</summary>
    public static double[] ReadKnots(DesignTable table)
    {
        var knots = table.Has("knots") ? table.Numbers("knots", 3, 9, "with both boundaries") : [];
        return knots.Zip(knots.Skip(1)).Any(pair => pair.First >= pair.Second)
            ? throw table.Fault("knots", "is not rising", "Give different values, in order.")
            : knots;
    }

    private static double[,] ReadOmega(DesignTable table, int size)
    {
        var pairs = size * (size - 1) / 2;
        var listed =
            pairs > 0 || table.Has("Omega")
                ? table.Numbers("Omega", pairs, "one for each pair of random effects", Correlation)
                : [];
        if (listed is [var x, var y, var z] && 1 - x * x - y * y - z * z + 2 * x * y * z < 1e-12)
            throw table.Fault("Omega", "is not positive definite", "Make the correlations smaller.");

        var omega = new double[size, size];
        for (int p = 0, next = 0; p < size; p++)
        for (var r = p; r < size; r++)
            omega[p, r] = omega[r, p] = p == r ? 1 : listed[next++];
        return omega;
    }
}
