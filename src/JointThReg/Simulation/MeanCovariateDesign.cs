using JointThReg.Data;
using JointThReg.Specification;

namespace JointThReg.Simulation;

/// <summary>One [[marker_covariate]] of a design file: a numeric column of every marker's mean or log residual variance.</summary>
/// <param name="Distribution">Null for the event's covariate of the same name.</param>
/// <param name="Beta">By marker, the effect of one unit; empty for none, as is <paramref name="BetaTime"/>, that of its product with time.</param>
/// <param name="Tau">By marker, the effect of one unit on the log residual variance; empty for none.</param>
internal sealed record MeanCovariateDesign(
    string Name,
    Distribution? Distribution,
    bool PerVisit,
    double[] Beta,
    double[] BetaTime,
    double[] Tau
)
{
    private static readonly string[] _keys = ["column", "beta", "beta_time", "tau"];

    /// <summary>Of the event's category of the same name, if it is one.</summary>
    public IReadOnlyList<string> Levels { get; init; } = [];

    public Covariate Coding => new(Name, EventParts.Both, Levels);

    public CovariateSpec Spec =>
        new(Name) { Categorical = Levels.Count > 0, Reference = Levels is [var first, ..] ? first : null };

    public static MeanCovariateDesign Read(
        DesignTable table,
        int markers,
        IReadOnlyList<CovariateDesign> others
    )
    {
        var name = table.Name("column");
        var shared = others.FirstOrDefault(other => other.Coding.Name == name);
        if (shared is { Coding.Levels.Count: > 2 })
            throw table.Fault(
                "column",
                "names a category of more than two levels",
                "Use a numeric covariate, such as a bernoulli one."
            );
        if (shared is not null)
            table.Only(_keys);
        if (!table.Has("beta") && !table.Has("beta_time") && !table.Has("tau"))
            throw table.Fault(
                "beta",
                "is missing, and so are 'beta_time' and 'tau'",
                "Give at least one; 0 is no effect."
            );
        var distribution = shared is null
            ? Distribution.Read(
                table,
                table.Choice("distribution", "normal", "lognormal", "uniform", "exponential", "bernoulli"),
                NumberRule.Any,
                [.. _keys, "per_visit"]
            )
            : null;
        return new(
            name,
            distribution,
            table.Flag("per_visit") ?? false,
            Effects("beta"),
            Effects("beta_time"),
            Effects("tau")
        )
        {
            Levels = shared?.Coding.Levels ?? [],
        };

        double[] Effects(string key) =>
            table.Has(key) ? table.Numbers(key, markers, "one for each marker") : [];
    }
}
