using JointThReg.Specification;

namespace JointThReg.Data;

/// <summary>A covariate as coded: one column if numeric, else a 0/1 column for each level but the reference.</summary>
/// <param name="Levels">Empty for a numeric covariate; otherwise the reference first, then the rest in sorted order.</param>
internal sealed record Covariate(string Name, EventParts Parts, IReadOnlyList<string> Levels)
{
    public bool IsCategory => Levels.Count > 0;

    public int ColumnCount => IsCategory ? Levels.Count - 1 : 1;

    /// <summary>Where its columns stand in a design row of these covariates.</summary>
    public Range ColumnsAmong(IEnumerable<Covariate> all)
    {
        var first = all.TakeWhile(other => other.Name != Name).Sum(other => other.ColumnCount);
        return first..(first + ColumnCount);
    }

    /// <summary>One column in words: <c>bmi</c>, <c>sex = m</c>.</summary>
    public string LabelOf(int column) => IsCategory ? $"{Name} = {Levels[column + 1]}" : Name;
}
