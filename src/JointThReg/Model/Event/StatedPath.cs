using JointThReg.Data;
using JointThReg.Data.Tables;
using JointThReg.Specification;

namespace JointThReg.Model.Event;

/// <summary>Changes that the user states for some time-varying covariates. Until its first, each keeps the value that it has.</summary>
/// <param name="Changes">In time order: from when, the first of the covariate's columns in a path, and their values.</param>
internal sealed record StatedPath(
    IReadOnlyList<(double From, int Column, double[] Values)> Changes,
    string Text
)
{
    public static StatedPath None { get; } = new([], "");

    /// <summary>That which a subject had.</summary>
    public static StatedPath Of(Subject subject) =>
        new([.. subject.Path.Select(stretch => (stretch.From, 0, stretch.Values))], "");

    /// <param name="path">It has no stretch that begins after the first change.</param>
    public Stretch[] After(Stretch[] path)
    {
        List<Stretch> whole = [.. path];
        foreach (var (from, column, values) in Changes)
        {
            double[] next = [.. whole[^1].Values];
            values.CopyTo(next, column);
            if (whole[^1].From == from)
                whole.RemoveAt(whole.Count - 1);
            whole.Add(new(from, next));
        }
        return [.. whole];
    }

    /// <summary>Reads <c>COLUMN=VALUE</c> or <c>COLUMN=VALUE@TIME</c>, with the time on the user's clock.</summary>
    /// <param name="start">From the origin: the time of a change that gives none, and the earliest that one may give.</param>
    public static StatedPath Parse(IReadOnlyList<string> texts, Cohort cohort, double start)
    {
        var changes = texts.Select(Change).OrderBy(change => change.From).ToList();
        return changes.DistinctBy(change => (change.From, change.Column)).Count() == changes.Count
            ? new(changes, string.Join(", ", texts))
            : throw new InputException(
                "--path gives one covariate two values at one time.",
                "Keep one, or give each its time, as in VALUE@TIME."
            );

        (double From, int Column, double[] Values) Change(string text)
        {
            var covariate = cohort
                .TimeVarying.Where(own => text.StartsWith(own.Name + "=", StringComparison.Ordinal))
                .MaxBy(own => own.Name.Length)
                ?? throw new InputException(
                    $"--path {Spelling.Quote(text)} does not set a time-varying covariate of the fit.",
                    cohort.TimeVarying.Count == 0
                        ? "The fit has none, so leave --path out."
                        : $"Write COLUMN=VALUE@TIME, with COLUMN one of {Spelling.List([.. cohort.TimeVarying.Select(own => own.Name)])}."
                );
            var (value, from) = (text[(covariate.Name.Length + 1)..], start);
            if (value.LastIndexOf('@') is >= 0 and var at && Cell.Number(value[(at + 1)..]) is { } time)
                (value, from) = (value[..at], time - cohort.Spec.Data.Origin);
            if (from < start)
                throw new InputException(
                    $"--path {Spelling.Quote(text)} is before {cohort.Spec.Data.Origin + start}, where the path begins.",
                    "Give a later time, on the data's own clock."
                );
            var number = covariate.IsCategory
                ? covariate.Levels.TakeWhile(level => !Cell.Same(level, value)).Count()
                : Cell.Number(value) ?? double.NaN;
            return (
                covariate.IsCategory
                    ? number < covariate.Levels.Count
                    : double.IsFinite(covariate.Transform.Apply(number))
            )
                ? (from, covariate.ColumnsAmong(cohort.TimeVarying).Start.Value, covariate.Code(number))
                : throw new InputException(
                    $"{Spelling.Quote(value)} is not a value of {Spelling.Quote(covariate.Name)}.",
                    (
                        covariate.IsCategory
                            ? $"Use one of {Spelling.List(covariate.Levels)}"
                            : "Give a number in the column's own units"
                    ) + ", and after @ a plain number on the data's clock."
                );
        }
    }
}
