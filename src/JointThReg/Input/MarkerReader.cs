using JointThReg.Specification;

namespace JointThReg.Input;

/// <summary>Reads one marker's cells: applies its limits, then its transform.</summary>
internal static class MarkerReader
{
    /// <returns>One measurement for each row of the file; missing where the row is not in the sample.</returns>
    public static Measurement[] Read(
        MarkerSpec marker,
        TextColumn column,
        TextColumn? limits,
        bool[] inSample,
        Findings findings
    )
    {
        var measurements = new Measurement[column.Cells.Count];
        var numbers = new List<double>();
        var withoutLimit = 0;
        foreach (var (row, text) in column.Cells.Index())
        {
            if (!inSample[row] || Cell.IsMissing(text))
                continue;
            if (Cell.Reading(text) is not var (kind, value))
            {
                column.NotANumber(row, findings);
                continue;
            }
            var limit =
                limits is null || Cell.IsMissing(limits.Cells[row])
                    ? marker.Limit
                    : limits.Number(row, findings);
            if (kind == MeasurementKind.Observed)
            {
                numbers.Add(value!.Value);
                withoutLimit += limits is not null && limit is null ? 1 : 0;
            }
            if (kind != MeasurementKind.AboveLimit && (value is null || value < limit))
                (kind, value) = (MeasurementKind.BelowLimit, limit);

            if (value is null)
                findings.Add(
                    "no limit",
                    column.Problem(
                        row,
                        $"{Spelling.Quote(text)} does not say what the limit is.",
                        "Give the marker a lod, or write the limit in the cell, as in <1.85."
                    )
                );
            else if (marker.Transform.Apply(value.Value) is var transformed && double.IsFinite(transformed))
                measurements[row] = new Measurement(kind, transformed);
            else
                findings.Add(
                    "outside the transform",
                    column.Problem(row, OutsideMessage(marker, kind, value.Value), OutsideRemedy(kind))
                );
        }

        MissingCodes.Warn(column, numbers, findings);
        if (withoutLimit > 0)
            findings.Warnings.Add(
                $"{Spelling.Quote(limits!.Name)} gives no limit for {Spelling.Count(withoutLimit, "value")} of {Spelling.Quote(column.Name)}, taken as observed."
            );
        return measurements;
    }

    private static string OutsideMessage(MarkerSpec marker, MeasurementKind kind, double value) =>
        $"The {(kind == MeasurementKind.Observed ? "value" : "limit")} {value} has no {marker.Transform.Name()}.";

    private static string OutsideRemedy(MeasurementKind kind) =>
        kind == MeasurementKind.Observed
            ? "If it is below a detection limit, give the marker a lod; if it means missing, empty the cell; or choose another transform."
            : "Give the limit in the file's units, before the transform.";
}
