using JointThReg.Specification;

namespace JointThReg.Model.Parameters;

/// <summary>Which columns of W one cause's process has. A model without competing causes has one, with no name.</summary>
internal sealed class CauseShape
{
    private readonly EventParts[] _parts;

    public CauseShape(int index, string name, ModelShape shape, PredictorSpec predictors)
    {
        (Index, Name) = (index, name);
        _parts =
        [
            EventParts.Both,
            .. shape.Terms.Select(term => term.Parts & predictors.PartsOf(term.Name, name)),
        ];
        foreach (var product in shape.Subject.Products)
            _parts[product.Column] &= _parts[product.Modifier] & _parts[product.Other];
        (StartColumns, DriftColumns) = (ColumnsOf(EventParts.Start), ColumnsOf(EventParts.Drift));

        int[] ColumnsOf(EventParts part) =>
            shape.ModelsEvent ? [.. Enumerable.Range(0, _parts.Length).Where(k => Has(k, part))] : [];
    }

    public int Index { get; }

    public string Name { get; }

    /// <summary>The columns of W that log y0 has, starting with 0; alpha numbers these.</summary>
    public IReadOnlyList<int> StartColumns { get; }

    /// <summary>The columns of W that the drift has, starting with 0; eta numbers these.</summary>
    public IReadOnlyList<int> DriftColumns { get; }

    public bool Has(int column, EventParts part) => (_parts[column] & part) != 0;

    /// <summary>What a label of its own parameters starts with.</summary>
    public string Prefix => Name == "" ? "" : Name + ": ";
}
