namespace JointThReg.Data.Tables.DataSets;

/// <summary>What the model wants of a column, which decides whether its codes or its labels are read.</summary>
internal enum ColumnRole
{
    /// <summary>The columns are yet to be chosen.</summary>
    Unnamed,

    /// <summary>A marker, or its limit or flag.</summary>
    Measurement,

    /// <summary>A time, or the number of an imputation.</summary>
    Count,
    Event,

    /// <summary>An id, or a column by which rows are picked.</summary>
    Key,

    /// <summary>A number or a category, as its values suggest.</summary>
    Covariate,

    /// <summary>A covariate that the user called a category.</summary>
    Category,

    /// <summary>A covariate whose reference level, or whose fit, may have either form; see <see cref="ColumnUse.Levels"/>.</summary>
    NamedLevels,
}
