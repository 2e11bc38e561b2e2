using JointThReg.Specification;

namespace JointThReg.Data.Layouts;

/// <summary>A shape in which files hold a cohort.</summary>
internal interface ILayout
{
    /// <summary>Null if the files have another shape. No row is loaded yet, since the columns in use are not known.</summary>
    VisitTables? ToVisits(OpenTables files, ModelSpec spec, Findings findings);
}
