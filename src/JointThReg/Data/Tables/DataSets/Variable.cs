namespace JointThReg.Data.Tables.DataSets;

/// <summary>A column of a data set.</summary>
internal sealed record Variable(string Name)
{
    /// <summary>The value labels, by code.</summary>
    public IReadOnlyDictionary<double, string> Labels { get; init; } = new Dictionary<double, string>();

    /// <summary>The name of a format of the user's own, whose labels SAS keeps in another file.</summary>
    public string? AbsentLabels { get; init; }
}
