namespace JointThReg.Data.Tables;

/// <summary>One pass over a file's rows of text. It knows nothing of what the cells mean.</summary>
internal interface IRows : IDisposable
{
    /// <summary>The current row's number as a spreadsheet shows it.</summary>
    int Row { get; }

    int Count { get; }

    string this[int index] { get; }

    bool Next();
}
