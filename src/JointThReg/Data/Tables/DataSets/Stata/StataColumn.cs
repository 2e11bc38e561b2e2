namespace JointThReg.Data.Tables.DataSets.Stata;

/// <param name="Start">In its row, in bytes.</param>
/// <param name="LabelSet">The name of its value labels, which the file need not have.</param>
internal sealed record StataColumn(
    string Name,
    StataType Type,
    int Start,
    int Width,
    Calendar? Calendar,
    string LabelSet
);

internal enum StataType
{
    Whole,
    Real,
    Text,

    /// <summary>A strL: the row has the key of a text that follows the rows.</summary>
    LongText,
}
