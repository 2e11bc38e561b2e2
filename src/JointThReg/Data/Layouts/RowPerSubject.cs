using JointThReg.Data.Tables;
using JointThReg.Specification;

namespace JointThReg.Data.Layouts;

/// <summary>One file with no ids, which will do for a model that has no markers and names no id.</summary>
internal sealed class RowPerSubject : ILayout
{
    public VisitTables? ToVisits(SourceTable data, SourceTable? subjects, ModelSpec spec) =>
        spec.Markers.Count == 0
        && subjects is null
        && spec.Data.Id == new DataSpec().Id
        && !data.Has(spec.Data.Id)
            ? new(data, null, HasIds: false)
            : null;
}
