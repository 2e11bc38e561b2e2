using JointThReg.Simulation.Study;
using JointThReg.Specification;

namespace JointThReg.Storage.Study;

/// <summary>power.csv and sample_size.csv.</summary>
internal static class PowerTables
{
    public static RowSet Power(PowerResults results) =>
        RowSet.Of(
            from curve in results.Curves
            let fitted = curve.Fitted()
            from size in curve.Sizes.Index()
            select (curve, Size: size.Item, Percent: curve.PercentAt(size.Index), Fitted: fitted(size.Item)),
            ("method", row => row.curve.Method.Name()),
            ("variable", row => row.curve.Truth.Variable),
            ("truth", row => row.curve.Truth.Value),
            ("size", row => row.Size),
            ("replicates", row => row.curve.Found[0].Length),
            ("power", row => row.Percent.Value / 100),
            ("power_mcse", row => row.Percent.Error / 100),
            ("fitted_power", row => row.Fitted),
            ("label", row => row.curve.Truth.Label)
        );

    public static RowSet SampleSize(PowerResults results) =>
        RowSet.Of(
            results.Needed,
            ("method", row => row.Curve.Method.Name()),
            ("variable", row => row.Curve.Truth.Variable),
            ("truth", row => row.Curve.Truth.Value),
            ("power", _ => results.Power),
            ("size", row => row.Size),
            ("q2.5", row => row.Lower),
            ("q97.5", row => row.Upper),
            ("extrapolated", row => PowerResults.IsExtrapolated(row.Curve, row.Size)),
            ("label", row => row.Curve.Truth.Label)
        );
}
