using JointThReg.Data;
using JointThReg.Data.Tables;
using JointThReg.Specification;

namespace JointThReg.Simulation;

/// <summary>One [[covariate]] of a design file.</summary>
/// <param name="Distribution">Of the value or, for a category, of the index into the coded levels.</param>
/// <param name="Alpha">For each coded column; 0 where log y0 leaves the covariate out.</param>
/// <param name="Eta">For each coded column; 0 where the drift leaves the covariate out.</param>
internal sealed record CovariateDesign(
    Covariate Coding,
    Distribution Distribution,
    double[] Alpha,
    double[] Eta
)
{
    private const int MaxLevels = 20;

    private static readonly string[] _commonKeys = ["column", "alpha", "eta"];

    public CovariateSpec Spec =>
        new(Coding.Name)
        {
            Parts = Coding.Parts,
            Categorical = Coding.IsCategory,
            Reference = Coding.IsCategory ? Coding.Levels[0] : null,
            Transform = Coding.Transform,
            Knots = Coding.Knots,
        };

    public static CovariateDesign Read(DesignTable table)
    {
        var name = table.Choice(
            "distribution",
            ["normal", "lognormal", "uniform", "exponential", "bernoulli", "categorical", "listed"]
        );
        if (name == "categorical")
            return ReadCategory(table.Only([.. _commonKeys, "distribution", "levels", "probabilities"]));
        if (name == "listed" && table.Has("levels"))
            return ReadCategory(table.Only([.. _commonKeys, "distribution", "levels", "values"]));
        var distribution = Distribution.Read(
            table,
            name,
            NumberRule.Any,
            [.. _commonKeys, "transform", "knots"]
        );
        var coding = new Covariate(table.Name("column"), Parts(table), [])
        {
            Transform = MarkerDesign.ReadTransform(table),
            Knots = new(MarkerDesign.ReadKnots(table)),
        };
        return coding.IsSpline && !double.IsFinite(coding.Transform.Apply(coding.Knots[0]))
            ? throw table.Fault(
                "knots",
                $"has a value with no {coding.Transform.Name()}",
                "Give them before the transform."
            )
            : new(coding, distribution, Effects("alpha"), Effects("eta"));

        double[] Effects(string key) =>
            !table.Has(key) ? new double[coding.ColumnCount]
            : coding.IsSpline
                ? table.Numbers(key, coding.ColumnCount, "the slope, then one for each inner knot")
            : [table.Number(key)];
    }

    private static CovariateDesign ReadCategory(DesignTable table)
    {
        var levels = table.Names("levels");
        var count = levels.Length;
        if (count is < 2 or > MaxLevels || levels.Distinct(StringComparer.OrdinalIgnoreCase).Count() < count)
            throw table.Fault(
                "levels",
                "is not valid",
                $"Give 2 to {MaxLevels} different names, the reference first."
            );

        // A fit numbers the levels after the reference in sorted order, however the design lists them.
        int[] order = [0, .. Cell.Sort(Enumerable.Range(1, count - 1), j => levels[j])];
        return new(
            new(table.Name("column"), Parts(table), [.. order.Select(j => levels[j])]),
            table.Text("distribution") == "listed" ? Listed() : ByChance(),
            Effects("alpha"),
            Effects("eta")
        );

        Distribution Listed() =>
            Distribution.Listed([
                .. table
                    .Numbers(
                        "values",
                        1,
                        Design.MaxSize,
                        "each level's place in 'levels'",
                        new Whole(1, count)
                    )
                    .Select(place => (double)Array.IndexOf(order, (int)place - 1)),
            ]);

        Distribution ByChance()
        {
            var chances = table.Numbers("probabilities", count, "one for each level", NumberRule.Chance);
            return Math.Abs(chances.Sum() - 1) > 1e-6
                ? throw table.Fault("probabilities", $"adds up to {chances.Sum():G7}", "Make it add up to 1.")
                : Distribution.Categorical([.. order.Select(j => chances[j])]);
        }

        double[] Effects(string key)
        {
            var listed = table.Has(key)
                ? table.Numbers(key, count - 1, "one for each level after the first")
                : new double[count - 1];
            return [.. order.Skip(1).Select(j => listed[j - 1])];
        }
    }

    private static EventParts Parts(DesignTable table) =>
        (table.Has("alpha"), table.Has("eta")) switch
        {
            (true, true) => EventParts.Both,
            (true, false) => EventParts.Start,
            (false, true) => EventParts.Drift,
            _ => throw table.Fault(
                "alpha",
                "is missing, and so is 'eta'",
                "Give either or both; 0 is no effect."
            ),
        };
}
