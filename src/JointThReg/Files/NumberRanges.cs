namespace JointThReg.Files;

internal static class NumberRanges
{
    private const int Shown = 40;

    /// <summary>Rising numbers in short: "1-4, 9".</summary>
    public static string Text(IEnumerable<int> numbers)
    {
        var runs = numbers.Index().GroupBy(item => item.Item - item.Index, item => item.Item).ToList();
        var texts = runs.Take(Shown)
            .Select(run => run.Count() == 1 ? $"{run.First()}" : $"{run.First()}-{run.Last()}");
        return string.Join(", ", texts) + (runs.Count > Shown ? ", ..." : "");
    }
}
