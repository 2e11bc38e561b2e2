using JointThReg.Analysis.Verdicts;
using JointThReg.Fitting;
using JointThReg.Specification;

namespace JointThReg.Storage.Tables;

/// <summary>findings.csv.</summary>
internal static class FindingsTable
{
    public static RowSet Of(Fit fit, FitFindings findings) =>
        RowSet.Of(
            findings.Terms,
            ("term", one => one.Term.Term),
            ("cause", _ => ""),
            ("verdict", one => one.Verdict.Name()),
            ("reason", one => FindingText.Reason(fit, one, findings.IsChecked))
        );
}
