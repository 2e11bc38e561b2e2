using JointThReg.Analysis;
using JointThReg.Report.Pages;
using JointThReg.Specification;

namespace JointThReg.Report.Sections;

/// <summary>summary.csv, rounded for reading.</summary>
internal static class ParametersSection
{
    public static Section Of(ReportInput input) =>
        new Section("parameters", "Parameters")
            .Table(
                ["Meaning", "Parameter", "Mean (95% interval)", "R-hat", "Bulk ESS", "Tail ESS"],
                input.Shape.Variables.Select(variable =>
                {
                    var s = input.SummaryOf(variable);
                    return (string[])
                        [
                            variable.Label,
                            s.Name,
                            new Estimate(s.Mean, s.Lower, s.Median, s.Upper).WithInterval(),
                            ChainsSection.Rhat(s.Rhat),
                            ChainsSection.Ess(s.EssBulk),
                            ChainsSection.Ess(s.EssTail),
                        ];
                }),
                textColumns: 2
            )
            .Note(
                $"In the data's units, after each marker's transform, with time counted {(input.Spec.TimeUnit is { } unit ? $"in {unit.Name()} " : "")}from the origin. "
                    + (
                        input.Method == FitMethod.Joint
                            ? "A marker's alpha and eta are per SD of its term, and a covariate's per unit."
                            : "Alpha and eta are per unit of the first stage's estimates, and of the covariates. The findings, medians and figures use each one's SD in the sample instead."
                    )
                    + (
                        input.Shape.IsJoint
                            ? " The terms correlate, and each effect is with the others held fixed."
                            : ""
                    )
                    + (
                        input.Shape.IsSerial
                            ? " Residuals a time d apart have correlation serial_share × exp(−d / serial_range)."
                            : ""
                    )
                    + (
                        input.Shape.VarianceColumns.Any(columns => columns.Length > 0)
                            ? " Tau is per unit of its covariate, and gamma is for a visit at which all of those are 0."
                            : ""
                    )
            );
}
