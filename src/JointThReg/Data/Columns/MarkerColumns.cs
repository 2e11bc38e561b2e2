using JointThReg.Data.Tables;

namespace JointThReg.Data.Columns;

/// <summary>A marker's column, and those that say row by row where its limits are and which values lie beyond them.</summary>
internal sealed record MarkerColumns(
    TextColumn Values,
    TextColumn? Lower,
    TextColumn? Upper,
    TextColumn? Flags
);
