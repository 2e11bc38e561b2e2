using JointThReg.Analysis.Curves;
using JointThReg.Report;
using JointThReg.Specification;
using static JointThReg.Analysis.Curves.CohortEffects;

namespace JointThReg.Cli.Views;

/// <summary>Each term's effect on the cohort.</summary>
internal sealed class EffectsView(ModelSpec spec, TermScales scales)
{
    private const int TimesAcross = 2;

    private readonly EffectText _text = new(spec);

    private static int Width => Console.IsOutputRedirected ? int.MaxValue : Console.WindowWidth;

    /// <summary>A line for each contrast, all by one time.</summary>
    public void WriteBrief(TextWriter output, IReadOnlyList<EffectRow> rows)
    {
        output.WriteWrapped(
            $"Effects on the risk of {_text.Event} by {spec.When(rows[0].Time)}, each term set for the whole cohort",
            ""
        );
        var table = new TerminalTable(1, 2, 3);
        table.Add("", "risks", "difference, %", "hazard ratio");
        foreach (var row in rows)
            table.Add(
                EffectText.Label(row.Term, row.Contrast),
                _text.Risks(row, "v"),
                Cell(row, RiskDifference),
                Cell(row, HazardRatio)
            );
        table.Write(output, Width);
        if (rows.Any(row => row[HazardRatio].ShowsMedian))
            output.WriteWrapped(Prose.Capital(EffectWarnings.NoMean));
        WriteScales(output, rows);
    }

    /// <summary>Every measure, with the times side by side.</summary>
    public void Write(TextWriter output, IReadOnlyList<EffectRow> rows)
    {
        foreach (var times in rows.Select(row => row.Time).Distinct().Chunk(TimesAcross))
        {
            var table = new TerminalTable();
            foreach (
                var same in rows.Where(row => times.Contains(row.Time))
                    .GroupBy(row => (row.Contrast, row.Term.Cause))
            )
            {
                var (term, contrast) = (same.First().Term, same.Key.Contrast);
                table.Add("");
                table.Add([
                    EffectText.Label(term, contrast),
                    .. times.Select(time => $"by {spec.When(time)}"),
                ]);
                (string Label, string Measure)[] lines =
                [
                    ($"risk, {contrast.Profile.Label} (%)", RiskHigh),
                    ($"risk, {contrast.Reference.Label} (%)", RiskLow),
                    ("risk difference (% points)", RiskDifference),
                    ("risk ratio", RiskRatio),
                    ("hazard ratio", HazardRatio),
                    (_text.Gained, EventFreeTime),
                ];
                foreach (var (label, measure) in lines.Skip(contrast.Less is null ? 0 : 2))
                    table.Add(["  " + label, .. same.Select(row => Cell(row, measure))]);
            }
            table.Write(output, Width);
        }
    }

    public void WriteScales(TextWriter output, IEnumerable<EffectRow> rows)
    {
        var terms = rows.Select(row => row.Term)
            .Where(term => term is { IsLowAndHigh: true, Modifier.Count: 0 })
            .DistinctBy(term => term.Term)
            .ToList();
        if (terms is not [])
            output.WriteLine("  +1 SD, from half an SD below the mean (low) to half an SD above (high), is:");
        foreach (var term in terms)
            output.WriteWrapped($"{term.Label}: {scales.Of(term)!.Replace('−', '-')}", "  - ");
    }

    private string Cell(EffectRow row, string measure)
    {
        var shown = _text.Shown(row[measure]);
        var (mean, lower, upper) = (shown.Centre, shown.Lower, shown.Upper);
        var digits = Rounding.ForWidth(lower, upper);
        return $"{digits.Plain(mean)} {digits.PlainInterval(lower, upper)}";
    }
}
