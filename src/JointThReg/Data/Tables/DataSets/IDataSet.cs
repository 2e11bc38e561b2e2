namespace JointThReg.Data.Tables.DataSets;

/// <summary>A file of typed columns, as statistical packages keep them. Damage to it is an <see cref="InvalidDataException"/>.</summary>
internal interface IDataSet
{
    IReadOnlyList<Variable> Variables { get; }

    /// <summary>What had to be inferred or left out so far, as the ends of sentences that start with the file's name.</summary>
    IEnumerable<string> Notes { get; }

    /// <summary>From the first. Each gives a variable's value by its index, until the next is asked for.</summary>
    IEnumerable<Func<int, Datum>> Records();
}
