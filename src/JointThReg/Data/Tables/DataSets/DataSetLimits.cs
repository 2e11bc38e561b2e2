using JointThReg.Data.Checks;

namespace JointThReg.Data.Tables.DataSets;

/// <summary>The <see cref="SizeLimits"/>, for sizes that a data set states before its rows are unpacked.</summary>
internal sealed class DataSetLimits(string path)
{
    public void Columns(long count)
    {
        if (count > SizeLimits.Columns)
            throw SizeLimits.TooManyColumns(path);
    }

    /// <param name="length">Of one row, unpacked.</param>
    public void Rows(long count, long length)
    {
        Damage.Unless(count >= 0 && length > 0, "it has no columns, or fewer than no rows");
        if (count > SizeLimits.Rows)
            throw SizeLimits.TooMany("rows", SizeLimits.Rows, path, "Use a sample of the subjects.");
        if (length > SizeLimits.RowLength)
            throw Refuse("A row is over 32 MB long.", "Remove the columns that the model does not use.");
        Unpacked(count * length);
    }

    public void Unpacked(long bytes)
    {
        if (bytes > UserFile.MaxBytes)
            throw UserFile.TooLarge(path);
    }

    public void Cell(long length)
    {
        if (length > SizeLimits.CellLength)
            throw Refuse("A cell is over 1 MB long.", "Shorten it.");
    }

    public InputException Refuse(string message, string remedy) => UserFile.Refuse(path, message, remedy);
}
