using System.Globalization;
using JointThReg.Data;
using JointThReg.Model.Event;
using JointThReg.Model.Parameters;
using JointThReg.Specification;

namespace JointThReg.Analysis.Curves;

/// <summary>A cohort's average subject, and the profiles that move one term of it at a time.</summary>
internal sealed class CohortProfiles
{
    /// <summary>The paper's profiles lie half an SD either side of the mean.</summary>
    public const double DefaultSds = 0.5;

    private readonly Labels _labels;

    public CohortProfiles(Cohort cohort)
    {
        (Shape, _labels) = (new ModelShape(cohort), cohort.Spec.Labels);
        var width = cohort.Covariates.Sum(covariate => covariate.ColumnCount);
        Columns = [.. Enumerable.Range(0, width).Select(column => ColumnSummary.Of(cohort, column))];
        var means = Shape.Terms.Select(term =>
            term.Kind == TermKind.Covariate ? Columns[term.Index].Mean : 0
        );
        var average = new Profile("", double.NaN, [1, .. means]);
        Average = new TermProfiles("average", "average subject", [average], []);
    }

    public ModelShape Shape { get; }

    /// <summary>One for each column of the subjects' design rows.</summary>
    public IReadOnlyList<ColumnSummary> Columns { get; }

    /// <summary>Every marker term 0 and every covariate column, dummies too, at its mean.</summary>
    public TermProfiles Average { get; }

    /// <summary>The average, then each term at <paramref name="sds"/> SDs below and above its mean, or by level.</summary>
    public IReadOnlyList<TermProfiles> Standard(double sds = DefaultSds) =>
        [Average, .. FirstColumns().Select(column => Moved(column, sds))];

    /// <summary>The column of W at which each term starts; a category has one for each level but the reference.</summary>
    public IEnumerable<int> FirstColumns() =>
        Enumerable
            .Range(1, Shape.Terms.Count)
            .Where(column => Shape.Terms[column - 1].Parts != 0)
            .DistinctBy(column => LevelsAt(column).Count > 0 ? -Shape.Terms[column - 1].Source : column);

    /// <summary>The levels of the category that has this column of W; empty for any other term.</summary>
    public IReadOnlyList<string> LevelsAt(int column) =>
        Shape.Terms[column - 1] is { Kind: TermKind.Covariate } term
            ? Shape.Covariates[term.Source].Levels
            : [];

    /// <summary>Sets the term that starts at <paramref name="column"/>: a number, or the index of a category's level.</summary>
    public void Set(double[] predictors, int column, double value)
    {
        predictors[column] = value;
        for (var level = 1; level < LevelsAt(column).Count; level++)
            predictors[column + level - 1] = level == value ? 1 : 0;
    }

    /// <summary>The average subject with this value of a numeric covariate, which is also the level's name.</summary>
    public Profile AtNumber(int column, double value) =>
        AtLevel(column, value.ToString(CultureInfo.InvariantCulture), value);

    private Profile AtLevel(int column, string level, double value) =>
        At(column, level, value) with
        {
            Label = _labels.Of(Shape.Terms[column - 1].Name, level),
        };

    private Profile At(int column, string level, double value)
    {
        double[] predictors = [.. Average.Profiles[0].Predictors];
        Set(predictors, column, value);
        return new Profile(level, value, predictors);
    }

    private TermProfiles Moved(int column, double sds)
    {
        var term = Shape.Terms[column - 1];
        if (term.Kind != TermKind.Covariate)
            return LowAndHigh(0, 1);
        if (LevelsAt(column) is { Count: > 0 } levels)
            return ByLevel([
                .. levels.Select((level, j) => AtLevel(column, level, j) with { Value = double.NaN }),
            ]);
        var summary = Columns[term.Index];
        return summary.IsTwoValued
            ? ByLevel([AtNumber(column, summary.Min), AtNumber(column, summary.Max)])
            : LowAndHigh(summary.Mean, summary.Sd);

        TermProfiles LowAndHigh(double mean, double sd)
        {
            var (low, high) = (At(column, "low", mean - sds * sd), At(column, "high", mean + sds * sd));
            return new(term.Name, term.Labelled(Shape, _labels), [low, high], [new("difference", high, low)])
            {
                IsLowAndHigh = true,
                Kind = term.Kind,
                Columns = new(column, 1),
            };
        }

        TermProfiles ByLevel(Profile[] all) =>
            new(
                term.Name,
                _labels.Of(term.Name),
                all,
                [
                    .. all.Skip(1)
                        .Select(other => new Contrast($"{other.Level} - {all[0].Level}", other, all[0])),
                ]
            )
            {
                Kind = term.Kind,
                Columns = new(column, all.Length - 1),
            };
    }
}
