using JointThReg.Analysis.Verdicts;
using JointThReg.Fitting;
using JointThReg.Specification;

namespace JointThReg.Storage.Tables;

/// <summary>findings.csv.</summary>
internal static class FindingsTable
{
    public static RowSet Of(Fit fit, FitFindings findings) =>
        Of(
            findings.Terms.Select(one => (one, one.Verdict, FindingText.Reason(fit, one, findings.IsChecked)))
        );

    public static RowSet Of(IEnumerable<(Finding Finding, TermVerdict Verdict, string Reason)> rows) =>
        RowSet.Of(
            rows,
            ("term", one => one.Finding.Term.Term),
            ("cause", one => one.Finding.Term.Cause),
            ("verdict", one => one.Verdict.Name()),
            ("reason", one => one.Reason)
        );
}
