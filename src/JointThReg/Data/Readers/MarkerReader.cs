using JointThReg.Data.Checks;
using JointThReg.Data.Columns;
using JointThReg.Data.Tables;
using JointThReg.Specification;

namespace JointThReg.Data.Readers;

/// <summary>Reads one marker's cells: applies its limits, then its transform.</summary>
internal sealed class MarkerReader(MarkerSpec marker, MarkerColumns columns, Findings findings)
{
    /// <returns>One measurement for each row of the file; missing where the row is not in the sample.</returns>
    public Measurement[] Read(int[] rows)
    {
        var column = columns.Values;
        var measurements = new Measurement[column.Cells.Count];
        var (observed, limits) = (new List<double>(), new HashSet<double>());
        var withoutLimit = 0;
        foreach (var row in rows.Where(column.IsFilled))
        {
            if (Cell.Reading(column.Cells[row]) is not var (kind, value))
            {
                column.NotANumber(row, findings);
                continue;
            }
            var lower = Limit(columns.Lower, marker.Limit, row);
            var upper = Limit(columns.Upper, marker.UpperLimit, row);
            if (lower >= upper)
                findings.Add(
                    "limits in the wrong order",
                    column.Problem(
                        row,
                        $"The lower limit {lower} is not below the upper limit {upper}.",
                        "Check lod and ulod."
                    )
                );
            if (
                kind == MeasurementKind.BelowLimit
                    ? value >= upper
                    : kind == MeasurementKind.AboveLimit && value <= lower
            )
                findings.Add(
                    "censored on the wrong side",
                    column.Problem(
                        row,
                        kind == MeasurementKind.BelowLimit
                            ? $"The cell is marked as below {value}, and the upper limit is {upper}."
                            : $"The cell is marked as above {value}, and the lower limit is {lower}.",
                        "A flag needs a code for each limit, named with below=CODE and above=CODE."
                    )
                );
            if (kind == MeasurementKind.Observed && columns.Lower is not null && lower is null)
                withoutLimit++;
            if (
                kind != MeasurementKind.AboveLimit
                && (value < lower || (value is null && kind == MeasurementKind.BelowLimit))
            )
                (kind, value) = (MeasurementKind.BelowLimit, lower);
            else if (kind != MeasurementKind.BelowLimit && (value > upper || value is null))
                (kind, value) = (MeasurementKind.AboveLimit, upper);

            if (value is not { } number)
            {
                findings.Add("no limit", NoLimit(row, kind));
                continue;
            }
            if (kind == MeasurementKind.Observed)
                observed.Add(number);
            if (kind != MeasurementKind.Observed || number == lower || number == upper)
                limits.Add(number);
            if (marker.Transform.Apply(number) is var transformed && double.IsFinite(transformed))
                measurements[row] = new Measurement(kind, transformed);
            else
                findings.Add("outside the transform", Outside(row, kind, number));
        }

        foreach (var own in new[] { columns.Lower, columns.Upper }.OfType<TextColumn>())
            LikelyCodes.Warn(own, rows, findings);
        MarkerShape.Warn(column, observed, limits, findings);
        if (withoutLimit > 0)
            findings.Warnings.Add(
                $"{Spelling.Quote(columns.Lower!.Name)} gives no limit for {Spelling.Count(withoutLimit, "value")} of {Spelling.Quote(column.Name)}, taken as observed."
            );
        return measurements;

        double? Limit(TextColumn? own, double? constant, int row) =>
            own is null || Cell.IsMissing(own.Cells[row]) ? constant : own.Number(row, findings);
    }

    /// <summary>Warns of values that are out of all proportion to the column's, or to the subject's own.</summary>
    /// <param name="series">Each subject's rows, in the order of time.</param>
    public void WarnOfOddValues(int[][] series, Measurement[] measurements)
    {
        var hasLog = marker.Transform is MarkerTransform.Log or MarkerTransform.Log10;
        // A number beyond a limit is not used as it stands, but may still be a code for missing.
        var rows = series.SelectMany(own => own);
        var known = FarValues.Warn(columns.Values, rows, findings, hasLog: hasLog, isUsed: row =>
            !measurements[row].IsCensored
        );
        Spikes.Warn(columns.Values, marker.Transform, series, measurements, known, findings);
    }

    private Problem NoLimit(int row, MeasurementKind kind) =>
        columns.Values.Problem(
            row,
            $"{(columns.Flags is null ? columns.Values.Quote(row) : "The censored cell")} does not say what the limit is.",
            kind == MeasurementKind.BelowLimit
                ? "Give the marker a lod, or write the limit in the cell, as in <1.85."
                : "Give the marker a ulod, or write the limit in the cell, as in >750000."
        );

    private Problem Outside(int row, MeasurementKind kind, double value) =>
        columns.Values.Problem(
            row,
            $"The {(kind == MeasurementKind.Observed ? "value" : "limit")} {value} has no {marker.Transform.Name()}.",
            kind == MeasurementKind.Observed
                ? "If it is below a detection limit, give the marker a lod; if it means missing, name it with --missing; or choose another transform."
                : "Give the limit in the file's units, before the transform."
        );
}
