using System.Numerics.Tensors;
using JointThReg.Data.Columns;
using JointThReg.Specification;

namespace JointThReg.Data.Checks;

/// <summary>Stops covariates whose coefficients the data cannot tell apart.</summary>
internal static class CovariateChecks
{
    /// <summary>The share of a column's SD that the earlier ones must leave unexplained; rounding leaves less.</summary>
    private const double Tolerance = 1e-5;

    public static void Check(Cohort cohort, ModelColumns columns, Findings findings)
    {
        var design = new List<(int Owner, double[] Values)>();
        foreach (var (k, covariate) in cohort.Covariates.Index())
        {
            var column = columns.Covariates[k];
            var own = ColumnsOf(covariate, cohort.Covariates, j =>
                cohort.Subjects.Select(s => s.Covariates[j])
            );
            if (ModelChecks.IsTermName(covariate.Name, cohort.Spec))
                findings.Add(column, "The results use this name for another term.", "Rename the column.");
            if (own.Count == 0 || !own.TrueForAll(Standardise))
                findings.Add(
                    column,
                    "The covariate is constant: every subject has the same value.",
                    "Leave it out of the model."
                );
            else
                design.AddRange(own.Select(values => (k, values)));
            if (covariate.Levels.Count > 5 && 2 * covariate.Levels.Count > cohort.Subjects.Count)
                findings.Warnings.Add(
                    $"{Spelling.Quote(covariate.Name)} is a category with {covariate.Levels.Count} levels ({Spelling.List(covariate.Levels, 3)}) "
                        + $"among {cohort.Subjects.Count} subjects. If it is a quantity, write it as plain numbers."
                );
            else
                WarnOfLevels(covariate, cohort, findings);
        }

        var reported = new HashSet<int>();
        foreach (var part in (EventParts[])[EventParts.Start, EventParts.Drift])
        {
            var inPart = design.Where(column => cohort.Covariates[column.Owner].Parts.HasFlag(part));
            foreach (var (k, others) in Dependent(inPart).Where(found => reported.Add(found.Owner)))
                findings.Add(
                    columns.Covariates[k],
                    $"The covariate is collinear with {Spelling.List([.. others.Select(o => cohort.Covariates[o].Name)])} in the {CovariateSettings.Name(part)} part, so their effects cannot be told apart.",
                    "Leave one of them out."
                );
            if (reported.Count == 0)
                findings.Warnings.AddRange(
                    NearCollinearity.Warnings([.. inPart], k => cohort.Covariates[k].Name)
                );
        }
    }

    private static void WarnOfLevels(Covariate covariate, Cohort cohort, Findings findings)
    {
        const int EventsForEach = 5;
        var coefficients = covariate.ColumnCount * (covariate.Parts == EventParts.Both ? 2 : 1);
        var events = cohort.Subjects.Count(subject => subject.HadEvent);
        if (covariate.Levels.Count >= 5 && events < EventsForEach * coefficients)
            findings.Warnings.Add(
                $"{Spelling.Quote(covariate.Name)} has {covariate.Levels.Count} levels, which take {coefficients} coefficients: too many levels for {Spelling.Count(events, "event")}. "
                    + $"Merge levels{(covariate.Parts == EventParts.Both ? ", name it with --drift-covariate alone," : "")} or leave it out."
            );
    }

    /// <param name="values">Gives a column of the design that all of these covariates make.</param>
    public static List<double[]> ColumnsOf(
        Covariate covariate,
        IEnumerable<Covariate> all,
        Func<int, IEnumerable<double>> values
    ) =>
        [
            .. Enumerable
                .Range(covariate.ColumnsAmong(all).Start.Value, covariate.ColumnCount)
                .Select(j => values(j).ToArray()),
        ];

    /// <summary>Centres the values and scales them to length 1; false if they are constant.</summary>
    public static bool Standardise(double[] values)
    {
        var size = Math.Abs(TensorPrimitives.MaxMagnitude(values));
        TensorPrimitives.Subtract(values, values.Average(), values);
        var length = TensorPrimitives.Norm(values);
        TensorPrimitives.Divide(values, length, values);
        return length > 1e-11 * size * Math.Sqrt(values.Length);
    }

    /// <summary>Gram–Schmidt: each covariate that the earlier ones determine, and which of them it takes.</summary>
    public static IEnumerable<(int Owner, int[] Others)> Dependent(
        IEnumerable<(int Owner, double[] Values)> design,
        double tolerance = Tolerance
    )
    {
        // Weights gives each unit vector as a combination of the original columns.
        var basis = new List<(int Owner, double[] Unit, double[] Weights)>();
        foreach (var (owner, values) in design)
        {
            double[] rest = [.. values];
            var weights = new double[basis.Count + 1];
            weights[^1] = 1;
            foreach (var earlier in basis)
            {
                var projection = TensorPrimitives.Dot(rest, earlier.Unit);
                TensorPrimitives.MultiplyAdd(earlier.Unit, -projection, rest, rest);
                for (var j = 0; j < earlier.Weights.Length; j++)
                    weights[j] -= projection * earlier.Weights[j];
            }
            var length = TensorPrimitives.Norm(rest);
            if (length > tolerance)
                basis.Add((owner, [.. rest.Select(x => x / length)], [.. weights.Select(x => x / length)]));
            else
                yield return (
                    owner,
                    [
                        .. basis
                            .Where((b, j) => Math.Abs(weights[j]) > tolerance && b.Owner != owner)
                            .Select(b => b.Owner)
                            .Distinct(),
                    ]
                );
        }
    }
}
