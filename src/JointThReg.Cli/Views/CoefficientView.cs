using JointThReg.Analysis.Curves;
using JointThReg.Draws;
using JointThReg.Model.Event;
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
        foreach (var cause in shape.Causes)
        {
            var table = new TerminalTable(1, 3);
            table.Add(cause.Name, "log y0", "", "drift");
            foreach (var column in cause.StartColumns.Union(cause.DriftColumns).Order())
                table.Add([
                    column == 0 ? "intercept" : shape.Terms[column - 1].Labelled(shape, labels),
                    .. Cells(shape.CoefficientOf(Family.Alpha, column, cause)),
                    .. Cells(shape.CoefficientOf(Family.Eta, column, cause)),
                ]);
            if (shape.Sites.Count > 0)
                table.Add([
                    "SD between sites",
                    .. Cells(Member(Family.SiteSdStart, cause, 0)),
                    .. Cells(Member(Family.SiteSdDrift, cause, 0)),
                ]);
            table.Write(output);
            foreach (var term in shape.Terms.Where(term => term.Kind == TermKind.Pace))
                output.WriteWrapped(
                    $"{term.Labelled(shape, labels)}: log pace {string.Join(' ', Cells(Member(Family.Pace, cause, term.Index)))}; above 0 the clock runs faster."
                );
        }
        output.WriteWrapped("A higher y0 or drift means a later event.");

        Variable Member(Family family, CauseShape cause, int k) =>
            shape.Variables[shape.Parameters.Of(family, cause.Index)[k]];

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
