using JointThReg.Data.Tables;
using MathNet.Numerics.Distributions;

namespace JointThReg.Data.Layouts;

/// <summary>Programs that make start–stop rows fill a gap with the last value, which then passes for a measurement with no error.</summary>
internal static class CarriedValues
{
    /// <summary>The chance that so many repeats come from rounding alone, below which they are a warning.</summary>
    private const double Level = 0.01;

    /// <param name="subjects">Each one's rows, in the order of time.</param>
    public static void Check(TextColumn marker, List<int[]> subjects, bool drop, Findings findings)
    {
        var steps = subjects
            .Select(rows => Array.FindAll(rows, marker.IsFilled))
            .SelectMany(rows =>
                rows.Zip(rows.Skip(1), (last, row) =>
                    (Row: row, Size: Exact(marker.Cells[row]) - Exact(marker.Cells[last]))
                )
            )
            .Where(step => step.Size is not null)
            .ToLookup(step => step.Size == 0);
        if (steps[true].Select(step => step.Row).ToList() is not [var first, ..] repeats)
            return;
        var fact =
            $"{Spelling.Quote(marker.Name)} repeats the value of the row before in {Spelling.Count(repeats.Count, "row")}, first {marker.RowOf(first)}";
        var expected = ByChance([.. steps[false].Select(step => Math.Abs(step.Size!.Value))]);
        if (drop)
        {
            repeats.ForEach(row => marker.Cells[row] = "");
            findings.Notes.Add($"{fact}; those are taken as missing.");
        }
        else if (1 - Poisson.CDF(expected, repeats.Count - 1) < Level)
            findings.Warnings.Add(
                $"{fact}, where rounding explains about {Math.Ceiling(expected)}. Values that were carried forward are not measurements, and make a subject look less variable: "
                    + "use the measurements as they were taken, or add --drop-carried."
            );
        else
            findings.Notes.Add(
                $"{fact}, as rounding could explain. If they were carried forward, add --drop-carried."
            );
    }

    private static decimal? Exact(string text) =>
        Cell.Number(text) is > -1e20 and < 1e20 and var number ? (decimal)number : null;

    /// <summary>A step of 0 is about as common as each of the smallest steps that rounding allows, in either direction.</summary>
    private static double ByChance(List<decimal> sizes)
    {
        const int Nearest = 10;
        if (sizes.Count == 0)
            return double.Epsilon;
        var (unit, reach) = (sizes.Aggregate(Divisor), sizes.Order().Take(Nearest).Last());
        return sizes.Count(size => size <= reach) * (double)unit / (2 * (double)reach);

        static decimal Divisor(decimal a, decimal b) => b == 0 ? a : Divisor(b, a % b);
    }
}
