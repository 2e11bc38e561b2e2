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
    private readonly ColumnSummary[] _paces;

    /// <param name="path">For every profile to follow.</param>
    public CohortProfiles(Cohort cohort, StatedPath? path = null)
    {
        (Shape, _labels) = (new ModelShape(cohort), cohort.Spec.Labels);
        var width = cohort.Covariates.Sum(covariate => covariate.ColumnCount);
        Columns = [.. Enumerable.Range(0, width).Select(column => ColumnSummary.Of(cohort, column))];
        _paces = [.. Shape.PaceCentres.Select((_, column) => ColumnSummary.OfPath(cohort, column))];
        var means = Shape.Terms.Select(term =>
            term.Kind switch
            {
                TermKind.Covariate => Columns[term.Index].Mean,
                TermKind.Pace => cohort.Subjects.Average(subject => subject.Path[0].Values[term.Index]),
                _ => 0,
            }
        );
        var average = new Profile("", double.NaN, [1, .. means]) { Path = path ?? StatedPath.None };
        Shape.Subject.Multiply(average.Predictors);
        foreach (var column in FirstColumns().Where(column => CovariateAt(column) is { IsSpline: true }))
            Set(average.Predictors, column, average.Predictors[column]);
        Average = new TermProfiles("average", "average subject", [average], []);
    }

    public ModelShape Shape { get; }

    /// <summary>One for each column of the subjects' design rows.</summary>
    public IReadOnlyList<ColumnSummary> Columns { get; }

    /// <summary>Every marker term 0 and every covariate column, dummies too, at its mean; but a spline's bends are those of the mean value.</summary>
    public TermProfiles Average { get; }

    /// <summary>The average, then each term at <paramref name="sds"/> SDs below and above its mean, or by level.</summary>
    public IReadOnlyList<TermProfiles> Standard(double sds = DefaultSds) =>
        [Average, .. FirstColumns().Select(column => Moved(column, sds))];

    /// <summary>Those that have effects: every term but the frailty, each interaction's parts, and any stated path; all for each cause in turn.</summary>
    public IReadOnlyList<TermProfiles> ForEffects()
    {
        List<TermProfiles> terms = [.. Standard().Skip(1).Where(term => term.Kind != TermKind.Frailty)];
        terms.AddRange([
            .. from product in Shape.Subject.Products
            group product by Shape.Terms[product.Column - 1].Name into products
            let first = products.First()
            from part in InteractionProfiles.Of(
                products.Key,
                Moved(first.Modifier, DefaultSds),
                Moved(first.Other, DefaultSds),
                Shape.Subject
            )
            select part,
        ]);
        if (Average.Profiles[0] is { Path.Changes.Count: > 0 } stated)
        {
            Profile[] both =
            [
                stated with
                {
                    Level = "unchanged",
                    Label = "unchanged",
                    Path = StatedPath.None,
                },
                stated with
                {
                    Level = "stated",
                    Label = stated.Path.Text,
                },
            ];
            terms.RemoveAll(term =>
                stated.Path.Changes.Any(change =>
                    Shape.Subject.PaceColumns[change.Column] == term.Columns.First
                )
            );
            terms.Insert(0, new("path", "path", both, [new("stated - unchanged", both[1], both[0])]));
        }
        return [.. Shape.Causes.SelectMany(cause => terms.Select(term => term with { Cause = cause.Name }))];
    }

    /// <summary>The column of W at which each term starts; a category or a spline has several. A product follows from its terms.</summary>
    public IEnumerable<int> FirstColumns() =>
        Enumerable
            .Range(1, Shape.Terms.Count)
            .Where(column =>
                Shape.Terms[column - 1]
                    is { Kind: TermKind.Pace }
                        or { Kind: not TermKind.Interaction, Parts: not 0 }
            )
            .DistinctBy(column => CovariateAt(column) ?? (object)column);

    /// <summary>Of a covariate's column of W.</summary>
    public ColumnSummary SummaryAt(int column) =>
        Shape.Terms[column - 1] is var term && term.Kind == TermKind.Pace
            ? _paces[term.Index]
            : Columns[term.Index];

    /// <summary>The levels of the category that has this column of W; empty for any other term.</summary>
    public IReadOnlyList<string> LevelsAt(int column) => CovariateAt(column)?.Levels ?? [];

    /// <summary>Null if this column of W is no covariate's.</summary>
    public Covariate? CovariateAt(int column) =>
        Shape.Terms[column - 1] switch
        {
            { Kind: TermKind.Covariate } term => Shape.Covariates[term.Source],
            { Kind: TermKind.Pace } term => Shape.TimeVarying[term.Source],
            _ => null,
        };

    /// <summary>Sets the term that starts at <paramref name="column"/>: a number after any transform, or the index of a category's level.</summary>
    public void Set(double[] predictors, int column, double value)
    {
        (CovariateAt(column)?.CodeScaled(value) ?? [value]).CopyTo(predictors, column);
        Shape.Subject.Multiply(predictors);
    }

    /// <summary>The average subject with this value of a numeric covariate's column, which in the file's units is the level's name.</summary>
    public Profile AtNumber(int column, double value) =>
        AtLevel(
            column,
            CovariateAt(column)!.InFileUnits(value).ToString(CultureInfo.InvariantCulture),
            value
        );

    private Profile AtLevel(int column, string level, double value) =>
        At(column, level, value) with
        {
            Label = _labels.Of(Shape.Terms[column - 1].Name, level),
        };

    private Profile At(int column, string level, double value)
    {
        double[] predictors = [.. Average.Profiles[0].Predictors];
        Set(predictors, column, value);
        return new Profile(level, CovariateAt(column)?.InFileUnits(value) ?? value, predictors)
        {
            Path = Average.Profiles[0].Path,
        };
    }

    private TermProfiles Moved(int column, double sds)
    {
        var term = Shape.Terms[column - 1];
        if (CovariateAt(column) is null)
            return LowAndHigh(0, 1);
        if (LevelsAt(column) is { Count: > 0 } levels)
            return ByLevel([
                .. levels.Select((level, j) => AtLevel(column, level, j) with { Value = double.NaN }),
            ]);
        var summary = SummaryAt(column);
        return summary.IsTwoValued
            ? ByLevel([AtNumber(column, summary.Min), AtNumber(column, summary.Max)])
            : LowAndHigh(summary.Mean, summary.Sd);

        TermProfiles LowAndHigh(double mean, double sd)
        {
            var least = CovariateAt(column)?.Transform == MarkerTransform.Sqrt ? 0 : double.NegativeInfinity;
            var (low, high) = (
                At(column, "low", Math.Max(least, mean - sds * sd)),
                At(column, "high", mean + sds * sd)
            );
            var label = CovariateAt(column) is not null
                ? _labels.Of(term.Name)
                : term.Labelled(Shape, _labels);
            return new(term.Name, label, [low, high], [new("difference", high, low)])
            {
                IsLowAndHigh = true,
                Kind = term.Kind,
                Columns = new(column, CovariateAt(column)?.ColumnCount ?? 1),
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
