using JointThReg.Model.Event;
using JointThReg.Model.Parameters;
using JointThReg.Specification;

namespace JointThReg.Analysis.Curves;

internal static class TermLabel
{
    /// <summary><see cref="EventTerm.Label"/>, with the user's labels in place of columns and levels.</summary>
    public static string Labelled(this EventTerm term, ModelShape shape, Labels labels)
    {
        switch (term.Kind)
        {
            case TermKind.Frailty:
                return term.Label;
            case TermKind.Covariate:
                var covariate = shape.Covariates[term.Source];
                if (!covariate.IsCategory)
                    return labels.Of(term.Label);
                var level = covariate.Levels[
                    term.Index - covariate.ColumnsAmong(shape.Covariates).Start.Value + 1
                ];
                return $"{labels.Of(covariate.Name)} = {labels.Of(covariate.Name, level)}";
            case TermKind.Correlation:
                var (row, column) = shape.Pairs[term.Source];
                return Replaced(shape.Markers[column].Column, shape.Markers[row].Column);
            default:
                return Replaced(shape.Markers[term.Source].Column);
        }

        string Replaced(params string[] markers) =>
            string.Join(':', markers.Select(labels.Of)) + term.Label[string.Join(':', markers).Length..];
    }
}
