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
            case TermKind.Interaction:
                var product = shape.Subject.Products[term.Index - shape.Subject.CovariateColumns.Count];
                return $"{shape.Terms[product.Modifier - 1].Labelled(shape, labels)} × {shape.Terms[product.Other - 1].Labelled(shape, labels)}";
            case TermKind.Covariate or TermKind.Pace:
                var all = term.Kind == TermKind.Pace ? shape.TimeVarying : shape.Covariates;
                var covariate = all[term.Source];
                var own = term.Index - covariate.ColumnsAmong(all).Start.Value;
                return covariate.IsCategory
                    ? $"{labels.Of(covariate.Name)} = {labels.Of(covariate.Name, covariate.Levels[own + 1])}"
                    : (covariate with { Name = labels.Of(covariate.Name) }).LabelOf(own);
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
