using JointThReg.Specification;

namespace JointThReg.Data.Layouts;

/// <summary>Long form, in one file. It takes any such file, so that the search for columns says what it lacks.</summary>
internal sealed class RowPerVisit : ILayout
{
    public VisitTables? ToVisits(OpenTables files, ModelSpec spec, Findings findings) =>
        files.Data is [var data] && !JoinedLayout.IsAsked(spec)
            ? new(data, files.Subjects, HasIds: true) { Files = files }
            : null;
}
