using JointThReg.Analysis.Curves;
using JointThReg.Analysis.Verdicts;
using JointThReg.Fitting;
using JointThReg.Specification;
using JointThReg.Storage;

namespace JointThReg.Report;

/// <summary>What the terminal and the top of the report both say of a fit's findings.</summary>
internal sealed record Headline(Fit Fit, FitFindings Findings, FitPaths Paths)
{
    public EffectText Text { get; } = new(Fit.Spec);

    public TermScales Scales { get; } = new(Fit.Cohort, new PopulationDraws(Fit.Shape, Fit.Posterior.Chains));

    /// <summary>One for each contrast, by the time at which verdicts are made.</summary>
    public IReadOnlyList<EffectRow> Rows { get; } =
        EffectRow.Of(Findings.Terms.Select(finding => finding.Term), Findings.Effects);

    /// <summary>What the verdicts rest on.</summary>
    public string Measure => $"{Text.Gained} by {Fit.Spec.When(Rows[0].Time)}";

    /// <summary>The same contrasts by other times on the user's clock.</summary>
    public List<EffectRow> RowsBy(IEnumerable<double> times)
    {
        var draws = new PopulationDraws(Fit.Shape, Fit.Posterior.Chains);
        return EffectRow.Of(
            Findings.Terms.Select(finding => finding.Term),
            times.SelectMany(time => CohortEffects.Of(Fit.Cohort, draws, time - Fit.Spec.Data.Origin))
        );
    }

    /// <summary>A level whose own interval includes 0 is absent, whatever its category's verdict.</summary>
    public TermVerdict VerdictOf(EffectRow row)
    {
        var finding = Findings.Terms.First(finding =>
            (finding.Term.Term, finding.Term.Cause) == (row.Term.Term, row.Term.Cause)
        );
        var gain = finding.Effects.First(effect => effect.Contrast == row.Term.NameOf(row.Contrast));
        return finding.Verdict == TermVerdict.Undecided || gain.ExcludesZero
            ? finding.Verdict
            : TermVerdict.Absent;
    }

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
