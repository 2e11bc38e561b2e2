using JointThReg.Data.Tables;
using JointThReg.Specification;

namespace JointThReg.Data.Columns;

/// <summary>Writes what a marker's flag column says into its cells: 50, flagged as below the limit, becomes "&lt;50".</summary>
internal static class LimitFlags
{
    public static void Apply(
        MarkerSpec marker,
        TextColumn values,
        TextColumn flags,
        Predicate<int> isExcluded,
        Findings findings
    )
    {
        var kinds = flags.Cells.Distinct().ToDictionary(code => code, code => Kind(code, marker));
        var (below, measured) = (new List<double>(), new List<double>());
        foreach (
            var (row, code) in flags
                .Cells.Index()
                .Where(cell => !isExcluded(cell.Index) || kinds[cell.Item] is not null)
        )
        {
            var (text, kind) = (values.Cells[row], kinds[code]);
            var reading = Cell.Reading(text);
            if (reading?.Value is { } value && kind != MeasurementKind.AboveLimit)
                (kind == MeasurementKind.BelowLimit ? below : measured).Add(value);
            if (kind is null)
                findings.Add(
                    "unknown flag",
                    flags.Problem(
                        row,
                        $"The flag {Spelling.Quote(code)} has no known meaning.",
                        $"Say what it means in the marker's options, as below={code} or above={code}."
                    )
                );
            else if (kind != MeasurementKind.Observed && reading?.Kind != kind)
                Censor(row, kind == MeasurementKind.BelowLimit, reading?.Kind);
        }
        if (below.Count > 0 && measured.Count > 0 && Median(below) > Median(measured))
            findings.Warnings.Add(
                $"The values of {Spelling.Quote(values.Name)} that {Spelling.Quote(flags.Name)} flags as below the limit are mostly higher than the others. "
                    + "Check the codes, and name them with below=CODE and above=CODE."
            );
        else if (below.Count > 0 && measured.Count > 0 && below.Max() >= measured.Max())
            findings.Warnings.Add(
                $"{Spelling.Quote(flags.Name)} flags {below.Max()} as below the limit, and no measured value of {Spelling.Quote(values.Name)} is higher. "
                    + "If that is an upper limit, give such rows a code of their own, and name it with above=CODE."
            );

        void Censor(int row, bool isBelow, MeasurementKind? written)
        {
            var text = values.Cells[row];
            if (written == MeasurementKind.Observed)
                values.Cells[row] = (isBelow ? "<" : ">") + text;
            else if (written is not null && !isExcluded(row))
                findings.Add(
                    "flag and value disagree",
                    values.Problem(
                        row,
                        $"{Spelling.Quote(text)} is flagged as {(isBelow ? "below" : "above")} the limit.",
                        "Correct the value or its flag."
                    )
                );
            else if (Cell.IsMissing(text))
                values.Cells[row] = isBelow ? "<LOD" : ">ULOD";
        }
    }

    /// <summary>Programs disagree on what 2 and -1 mean, so those are not guessed.</summary>
    private static MeasurementKind? Kind(string code, MarkerSpec marker)
    {
        if (marker.BelowCode is { } below && Cell.Matches(code, below))
            return MeasurementKind.BelowLimit;
        if (marker.AboveCode is { } above && Cell.Matches(code, above))
            return MeasurementKind.AboveLimit;
        return (code.ToLowerInvariant(), Cell.Truth(code)) switch
        {
            ("=" or "none", _) or (_, false) => MeasurementKind.Observed,
            _ when Cell.IsMissing(code) => MeasurementKind.Observed,
            ("<" or "left" or "below", _) => MeasurementKind.BelowLimit,
            (">" or "right" or "above", _) => MeasurementKind.AboveLimit,
            (_, true) when marker.BelowCode is null => MeasurementKind.BelowLimit,
            // A flag such as "detected" is true for what was measured.
            (_, true) when Cell.Truth(marker.BelowCode) == false => MeasurementKind.Observed,
            _ => Cell.Reading(code) is (var kind, null) ? kind : null,
        };
    }

    private static double Median(List<double> values) => values.Order().ElementAt(values.Count / 2);
}
