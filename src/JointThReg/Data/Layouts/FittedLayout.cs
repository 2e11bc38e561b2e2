using JointThReg.Data.Tables;
using JointThReg.Specification;

namespace JointThReg.Data.Layouts;

/// <summary>New subjects may come in a fit's own layout or with a plain row for each visit, and their columns show which.</summary>
internal static class FittedLayout
{
    /// <summary>The model without those keys of its layout and its rules for rows whose columns the files lack.</summary>
    public static ModelSpec For(DataFiles files, ModelSpec fitted)
    {
        var (layout, sample) = (fitted.Layout, fitted.Sample);
        using var open = files.Open(fitted, new());
        List<string> names = [.. open.Data.SelectMany(file => file.Header)];
        var isTests = Has(open.Data, layout.Test);
        var isWide =
            layout.Wide
            && !(
                Has(open.Data, fitted.Data.Time)
                && WideForm.Of(names, fitted.Data.Time) is []
                && fitted.Markers.All(marker => Has(open.Data, isTests ? layout.Value : marker.Column))
            );
        var isStacked = Has(open.All, layout.Imputation);
        return fitted with
        {
            Layout = layout with
            {
                Test = isTests ? layout.Test : null,
                Value = isTests ? layout.Value : null,
                Wide = isWide,
                TimeFromNames = isWide && layout.TimeFromNames,
                Imputation = isStacked ? layout.Imputation : null,
                Copy = isStacked ? layout.Copy : null,
            },
            Markers =
            [
                .. fitted.Markers.Select(marker =>
                    marker.TimeColumn is { } own
                    && (Has(open.Data, own) || (isWide && WideForm.Of(names, own).Count > 0))
                        ? marker
                        : marker with
                        {
                            TimeColumn = null,
                        }
                ),
            ],
            Sample = sample with
            {
                Where = new(sample.Where.Where(rule => Has(open.Data, rule.Column))),
                // In CDISC's tables one name serves for the endpoints and for the tests.
                SubjectsWhere = new(
                    sample.SubjectsWhere.Where(rule =>
                        open.Subjects?.Has(rule.Column)
                        ?? (
                            Has(open.Data, rule.Column)
                            && !rule.Column.Equals(layout.Test, StringComparison.OrdinalIgnoreCase)
                        )
                    )
                ),
            },
        };
    }

    private static bool Has(IEnumerable<FileTable> files, string? name) =>
        name is not null && files.Any(file => file.Has(name));
}
