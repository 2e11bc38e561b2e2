using JointThReg.Analysis.Curves;
using JointThReg.Draws;
using JointThReg.Model.Parameters;
using JointThReg.Specification;

namespace JointThReg.Cli.Views;

/// <summary>The event model's two regressions, side by side.</summary>
internal static class CoefficientView
{
    public static void Write(
        TextWriter output,
        ModelShape shape,
        IReadOnlyList<VariableSummary> summaries,
        Labels labels
    )
    {
        var byName = summaries.ToDictionary(summary => summary.Name);
        var units = (shape.Markers.Count > 0, shape.Subject.Frailty is not null) switch
        {
            (true, false) => "; markers per SD, covariates per unit",
            (true, true) => "; markers and frailty per SD, covariates per unit",
            (false, true) => "; frailty per SD, covariates per unit",
            _ => "",
        };
        output.WriteLine($"Event model: posterior mean (95% interval){units}");
        var table = new TerminalTable(1, 3);
        table.Add("", "log y0", "", "drift");
        foreach (
            var (column, label) in shape
                .Terms.Select(term => term.Labelled(shape, labels))
                .Prepend("intercept")
                .Index()
                .Where(row => row.Index == 0 || shape.Terms[row.Index - 1].Parts != 0)
        )
            table.Add([
                label,
                .. Cells(shape.CoefficientOf(Family.Alpha, column)),
                .. Cells(shape.CoefficientOf(Family.Eta, column)),
            ]);
        table.Write(output);
        output.WriteWrapped("A higher y0 or drift means a later event.");

        string[] Cells(Variable? variable)
        {
            if (variable is null)
                return ["-", ""];
            var summary = byName[variable.Name];
            var digits = Rounding.ForWidth(summary.Lower, summary.Upper);
            return [digits.Plain(summary.Mean), digits.PlainInterval(summary.Lower, summary.Upper)];
        }
    }
}
