using JointThReg.Specification;

namespace JointThReg.Data.Layouts;

/// <summary>One file with no ids, which will do for a model that has no markers and names no id.</summary>
internal sealed class RowPerSubject : ILayout
{
    public VisitTables? ToVisits(OpenTables files, ModelSpec spec, Findings findings) =>
        spec.Markers.Count + spec.TimeVarying.Count == 0
        && files is { Data: [var data], Subjects: null }
        && !JoinedLayout.IsAsked(spec)
        && !spec.Layout.StartStop
        && spec.Data.Id == new DataSpec().Id
        && !data.Has(spec.Data.Id)
            ? new(data, null, HasIds: false) { Files = files }
            : null;
}
