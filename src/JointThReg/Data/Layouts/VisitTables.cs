using JointThReg.Data.Tables;

namespace JointThReg.Data.Layouts;

/// <summary>The one shape that later stages know: a row for each visit, and perhaps a table with a row for each subject.</summary>
/// <param name="HasIds">False when each row is a subject, whose id is its number among the rows of data.</param>
internal sealed record VisitTables(SourceTable Visits, SourceTable? Subjects, bool HasIds)
{
    public SourceTable[] All => Subjects is null ? [Visits] : [Visits, Subjects];
}
