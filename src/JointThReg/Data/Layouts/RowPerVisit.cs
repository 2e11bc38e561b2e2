using JointThReg.Data.Tables;
using JointThReg.Specification;

namespace JointThReg.Data.Layouts;

/// <summary>Long form. It takes any files, so that the search for columns says what they lack, or that they are in <see cref="WideForm"/>.</summary>
internal sealed class RowPerVisit : ILayout
{
    public VisitTables ToVisits(SourceTable data, SourceTable? subjects, ModelSpec spec) =>
        new(data, subjects, HasIds: true);
}
