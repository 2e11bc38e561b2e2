namespace JointThReg.Data.Tables;

/// <summary>One pass over a file's rows of text. It knows nothing of what the cells mean.</summary>
internal interface IRows : IDisposable
{
    /// <summary>The current row's number as a spreadsheet shows it.</summary>
    int Row { get; }

    int Count { get; }

    string this[int index] { get; }

    /// <summary>Null unless the file is delimited text.</summary>
    char? Separator => null;

    bool StartsWithQuote => false;

    /// <summary>Whether the file holds the cell as a number, so that its text is ours.</summary>
    bool IsNumber(int index) => false;

    bool Next();
}
