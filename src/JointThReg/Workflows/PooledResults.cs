using JointThReg.Analysis.Curves;
using JointThReg.Analysis.Verdicts;
using JointThReg.Data.Layouts;
using JointThReg.Fitting;
using JointThReg.Specification;
using JointThReg.Storage;
using JointThReg.Storage.Tables;
using JointThReg.Workflows.Verify;

namespace JointThReg.Workflows;

/// <summary>What the fits of stacked imputations say together. It is made from their folders, however they came to be.</summary>
internal sealed class PooledResults
{
    public const string Convergence = "imputations.csv";
    public const string Draws = "draws.csv";

    private readonly List<FitFolder> _folders;
    private readonly Lazy<EventResults> _results;
    private readonly Lazy<FitFindings> _findings;

    public PooledResults(string path)
    {
        Folder = path;
        _folders =
        [
            .. ImputationsFile.Read(path)!.Fits.Select((fingerprint, i) => Open(path, i + 1, fingerprint)),
        ];
        Copies = _folders.ConvertAll(folder => folder.ReadFit());
        Fit = PooledFit.Of(Copies);
        _results = new(() => EventResults.Of(Fit));
        _findings = new(() => FitFindings.Of(Fit, check: false));
    }

    public string Folder { get; }

    public IReadOnlyList<Fit> Copies { get; }

    public Fit Fit { get; }

    public EventResults Results => _results.Value;

    public IReadOnlyList<Effect> Effects => _findings.Value.Effects;

    public IReadOnlyList<string> Warnings =>
        [
            .. _folders.Select(folder => folder.Notice).OfType<string>(),
            .. Imputations.Once(_folders.ConvertAll(folder => folder.Warnings)),
            .. Fit.WarningTexts,
        ];

    public RowSet ConvergenceTable =>
        RowSet.Of(
            Copies.Select((copy, i) => (Number: i + 1, Report: copy.Convergence, copy.Posterior.Chains)),
            ("imputation", one => one.Number),
            ("draws", one => one.Chains.Sum(chain => chain.Rows.Count)),
            ("targets_met", one => one.Report.TargetsMet),
            ("failed", one => one.Report.Failed),
            ("max_rhat", one => one.Report.MaxRhat),
            ("min_ess_bulk", one => one.Report.MinEssBulk),
            ("min_ess_tail", one => one.Report.MinEssTail),
            ("divergences", one => one.Report.Divergences)
        );

    /// <summary>The pooled interval says whether there is an effect, and a doubt in any copy's fit is a doubt of it.</summary>
    public List<(Finding Finding, TermVerdict Verdict, string Reason)> Findings()
    {
        var own = (
            from folder in _folders.Index()
            where Fit.Cohort.ModelsEvent
            let table = new ResultTable(
                folder.Item.Require(FitFiles.Findings),
                "term",
                "cause",
                "verdict",
                "reason"
            )
            from row in Enumerable.Range(0, table.Count)
            select (
                Copy: folder.Index + 1,
                Term: table.Text(row, "term"),
                Cause: table.Text(row, "cause"),
                Verdict: table.Text(row, "verdict"),
                Reason: table.Text(row, "reason")
            )
        ).ToList();
        return [.. _findings.Value.Terms.Select(Judge)];

        (Finding, TermVerdict, string) Judge(Finding finding)
        {
            if (finding.Verdict != TermVerdict.Found)
                return (finding, finding.Verdict, FindingText.Reason(Fit, finding, isChecked: false));
            foreach (var verdict in (TermVerdict[])[TermVerdict.Doubtful, TermVerdict.Found])
                if (
                    own.FindAll(row =>
                        (row.Term, row.Cause, row.Verdict)
                        == (finding.Term.Term, finding.Term.Cause, verdict.Name())
                    )
                    is [var first, ..] rows
                )
                    return (
                        finding,
                        verdict,
                        $"It is {verdict.Name()} in {rows.Count} of {Spelling.Count(Copies.Count, "imputation")}. In imputation {first.Copy}: {first.Reason}"
                    );
            return (
                finding,
                TermVerdict.Doubtful,
                "The pooled 95% interval excludes 0, but no single imputation's does, so nothing was checked."
            );
        }
    }

    public RowSet FindingsTable() => Storage.Tables.FindingsTable.Of(Findings());

    /// <summary>Replaces the pooled tables.</summary>
    public void Write(ImputationsFolder folder)
    {
        var perCopy = Fit.Posterior.Chains.Count / Copies.Count;
        List<(string Name, RowSet Table)> tables =
        [
            (Convergence, ConvergenceTable),
            (
                Draws,
                new(
                    ["imputation", "chain", .. Fit.Posterior.Chains[0].Names],
                    from chain in Fit.Posterior.Chains.Index()
                    from row in chain.Item.Rows
                    select (object[])[chain.Index / perCopy + 1, chain.Item.Id, .. row.Cast<object>()]
                )
            ),
        ];
        if (Fit.Cohort.ModelsEvent)
            tables.AddRange([
                .. CurveTables.Of(Results),
                (FitFiles.Effects, CurveTables.Effects(Effects)),
                (FitFiles.Findings, FindingsTable()),
            ]);
        tables.Add((FitFiles.Summary, SummaryTable.Of(Fit.Summaries, Fit.Labels)));
        var files = new ResultFiles(folder.Name, folder.Notes);
        foreach (var (name, table) in tables)
            files.Write(name, table.ToCsv());
    }

    private static FitFolder Open(string path, int copy, string fingerprint)
    {
        var folder = Path.Combine(path, ImputationsFile.FolderOf(copy));
        const string Remedy = "Run the fit's command again with --resume.";
        if (Manifest.Read(folder) is null)
            throw UserFile.Refuse(
                folder,
                "The fit of this imputation is unfinished or missing, so nothing is pooled.",
                Remedy
            );
        var fit = FitFolder.Open(folder);
        // The checkpoints, and the plan with them, may have been deleted.
        return
            !fit.IsUnchanged(FitJob.KeptPlan)
            || FitPlan.Read(fit.Require(FitJob.KeptPlan))!.Fixed.Fingerprint == fingerprint
            ? fit
            : throw UserFile.Refuse(
                folder,
                "This fit is of other data or settings than the folder's imputations, so nothing is pooled.",
                "Run the fit's command again with --force."
            );
    }
}
