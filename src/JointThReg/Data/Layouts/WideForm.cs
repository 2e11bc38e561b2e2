namespace JointThReg.Data.Layouts;

/// <summary>Notices a column for each visit, such as amh_1, amh_2 and amh_3.</summary>
internal static class WideForm
{
    public const string Remedy = "Read it with --wide, naming the columns' stems with --time and --marker.";

    /// <summary>The sets of names that differ only in a visit's label, by their stems.</summary>
    public static IEnumerable<IGrouping<string, string>> Sets(IEnumerable<string> names, int fewest) =>
        names
            .Distinct()
            .GroupBy(name => VisitLabel.GuessStem(name) ?? "", StringComparer.OrdinalIgnoreCase)
            .Where(set => set.Key.Length > 0 && set.Count() >= fewest);

    /// <summary>The names that are the stem with a label.</summary>
    public static List<string> Of(IEnumerable<string> names, string stem) =>
        [.. names.Where(name => VisitLabel.Of(name, stem) is not null)];

    /// <summary>The first of the <see cref="Sets"/> as a sentence; null if there is none.</summary>
    public static string? Evidence(IEnumerable<string> names, int fewest) =>
        Sets(names, fewest).FirstOrDefault() is { } found ? Sentence([.. found]) : null;

    public static string Sentence(List<string> set) =>
        $"The file seems to be in wide form, with a column for each visit: {Spelling.List(set, 3)}.";
}
