using JointThReg.Specification;

namespace JointThReg.Input;

/// <summary>Notices numbers such as -99 that stand for "missing" and would be fitted as values.</summary>
internal static class MissingCodes
{
    private static readonly double[] _codes = [-9, -99, -999, -9999, 999, 9999, 99999];

    public static void Warn(TextColumn column, IReadOnlyList<double> numbers, Findings findings)
    {
        var (least, most) = (double.PositiveInfinity, double.NegativeInfinity);
        var found = new SortedDictionary<double, int>();
        foreach (var number in numbers)
        {
            if (_codes.Contains(number))
                found[number] = found.GetValueOrDefault(number) + 1;
            else
                (least, most) = (Math.Min(least, number), Math.Max(most, number));
        }
        foreach (var (code, count) in found)
        {
            var isFarOut =
                code < least - (most - least) || code > most + (most - least) || (code < 0 && least >= 0);
            if (least <= most && isFarOut)
                findings.Warnings.Add(
                    $"{Spelling.Quote(column.Name)} is {code} in {Spelling.Count(count, "cell")}, far from its other values "
                        + $"({least:G6} to {most:G6}). It is read as a number: if it means missing, empty those cells."
                );
        }
    }
}
