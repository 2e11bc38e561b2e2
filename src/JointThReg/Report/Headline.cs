using JointThReg.Analysis.Curves;
using JointThReg.Analysis.Verdicts;
using JointThReg.Fitting;
using JointThReg.Specification;
using JointThReg.Storage;

namespace JointThReg.Report;

/// <summary>What the terminal and the top of the report both say of a fit's findings.</summary>
internal sealed record Headline(Fit Fit, FitFindings Findings, FitPaths Paths)
{
    /// <summary>What the rows' numbers are.</summary>
    public string Measure =>
        $"event-free time gained by {Fit.Spec.Data.Clock()} {Prose.Number(Findings.Effects[0].Time)}";

    /// <summary>One for each contrast. A level whose own interval includes 0 is absent, whatever its category's verdict.</summary>
    public IEnumerable<(string Label, Effect Gain, TermVerdict Verdict)> Rows =>
        from finding in Findings.Terms
        from gain in finding.Effects
        let term = finding.Term
        select (
            term.IsLowAndHigh ? $"{term.Label}, +1 SD" : $"{term.Label}: {gain.Contrast}",
            gain,
            finding.Verdict == TermVerdict.Undecided || gain.ExcludesZero
                ? finding.Verdict
                : TermVerdict.Absent
        );

    /// <summary>Null unless a marker's term may be absent only for its correlation with others.</summary>
    public string? Caveat =>
        Fit.Shape.IsJoint
        && Findings
            .Terms.Take(Fit.Shape.Subject.MarkerTerms)
            .Any(finding => finding.Verdict == TermVerdict.Absent)
            ? "Each effect is with the other terms held fixed. Where terms are strongly correlated (Rho), each can be absent although together they matter."
            : null;

    public IEnumerable<string> Doubts => FindingText.Doubts(Fit, Findings);

    /// <summary>For a POSIX shell: the same fit without every assumption that is in doubt. Null if none is.</summary>
    public string? Refit
    {
        get
        {
            if (Findings.Terms.SelectMany(finding => finding.Doubts).ToList() is not [_, ..] doubts)
                return null;
            var folder = Path.TrimEndingDirectorySeparator(NoFlag(Paths.Folder));
            string[] words =
            [
                "jthr",
                "fit",
                .. Paths.Data.Select(NoFlag),
                .. Paths.Subjects is { } subjects ? ["--subjects", NoFlag(subjects)] : Array.Empty<string>(),
                "--model",
                $"{folder}/{FitFiles.Model}",
                .. Remedy.Arguments(Fit, doubts),
                "--out",
                $"{folder}-refit",
            ];
            return string.Join(' ', words.Select(ColumnArgument.ForShell));
        }
    }

    private static string NoFlag(string path) => path is ['-' or '@', _, ..] ? "./" + path : path;
}
