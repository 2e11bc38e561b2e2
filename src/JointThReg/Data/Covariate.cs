using System.Globalization;
using JointThReg.Specification;

namespace JointThReg.Data;

/// <summary>
/// A covariate as coded. A number has a column with its transformed value and, under a spline, one more for each inner knot.
/// A category has a 0/1 column for each level but the reference.
/// </summary>
/// <param name="Levels">Empty for a numeric covariate; otherwise the reference first, then the rest in sorted order.</param>
internal sealed record Covariate(string Name, EventParts Parts, IReadOnlyList<string> Levels)
{
    /// <inheritdoc cref="CovariateSpec.Transform"/>
    public MarkerTransform Transform { get; init; }

    /// <inheritdoc cref="CovariateSpec.Knots"/>
    public ValueList<double> Knots { get; init; } = new();

    public bool IsCategory => Levels.Count > 0;

    public bool IsSpline => Knots.Count > 0;

    public int ColumnCount => IsCategory ? Levels.Count - 1 : Math.Max(1, Knots.Count - 1);

    /// <summary>Where its columns stand in a design row of these covariates.</summary>
    public Range ColumnsAmong(IEnumerable<Covariate> all)
    {
        var first = all.TakeWhile(other => other.Name != Name).Sum(other => other.ColumnCount);
        return first..(first + ColumnCount);
    }

    /// <summary>Its columns for a number in the file's units, or for the index of a level.</summary>
    public double[] Code(double value) => CodeScaled(Transform.Apply(value));

    /// <summary>Likewise, for a number that is transformed already.</summary>
    public double[] CodeScaled(double scaled) =>
        IsCategory ? [.. Enumerable.Range(1, ColumnCount).Select(level => level == scaled ? 1.0 : 0)]
        : IsSpline
            ? [scaled, .. NaturalSpline.Bends([.. Knots.Select(knot => Transform.Apply(knot))], scaled)]
        : [scaled];

    /// <summary>Undoes the transform, without the rounding error that would turn 5 into 4.999999999999999.</summary>
    public double InFileUnits(double scaled) =>
        Transform == MarkerTransform.None
            ? scaled
            : double.Parse(
                Transform.Undo(scaled).ToString("G14", CultureInfo.InvariantCulture),
                CultureInfo.InvariantCulture
            );

    /// <summary>The reverse of <see cref="Code"/>, from a design row of these covariates.</summary>
    public double ValueIn(double[] row, IEnumerable<Covariate> all) =>
        row[ColumnsAmong(all)] is var own && IsCategory ? Array.IndexOf(own, 1) + 1 : InFileUnits(own[0]);

    /// <summary>One column in words: <c>bmi</c>, <c>log bmi, bend at 25</c>, <c>sex = m</c>.</summary>
    public string LabelOf(int column) =>
        IsCategory
            ? $"{Name} = {Levels[column + 1]}"
            : (Transform == MarkerTransform.None ? Name : $"{Transform.Name()} {Name}")
                + (column == 0 ? "" : FormattableString.Invariant($", bend at {Knots[column]:G4}"));
}
