using JointThReg.Storage;

namespace JointThReg.Workflows.Verify;

/// <summary>A fit compared with a published table or an earlier fit.</summary>
/// <param name="Rule">The tolerance, in words.</param>
internal sealed record Verification(
    string Rule,
    IReadOnlyList<Comparison> Comparisons,
    IReadOnlyList<string> Warnings
)
{
    public const double DefaultSds = 1;
    private const double Errors = 4;

    /// <summary>One of the fits did not converge. That widens the tolerances, so agreement shows nothing.</summary>
    public bool Failed { get; init; }

    public bool IsVerified => Differences == 0 && !Failed;

    public int Differences => Comparisons.Count(comparison => !comparison.Agrees);

    public RowSet Table =>
        new(
            ["quantity", "mean", "expected", "tolerance", "agrees"],
            from row in Comparisons
            select (object[])[row.Found.Name, row.Found.Mean, row.Expected, row.Tolerance, row.Agrees]
        );

    /// <param name="expected">A fit folder, a fit's summary.csv, or a table.</param>
    /// <param name="sds">For a table; null for the default.</param>
    public static Verification Of(string fitPath, string expected, double? sds)
    {
        var (fit, warnings) = (FitFolder.Open(fitPath), new List<string>());
        var found = Read(fit, warnings);
        var isFit = Directory.Exists(expected) || ResultTable.Has(expected, "mcse_mean");
        if (isFit && sds is not null)
            throw UserFile.Refuse(
                expected,
                "This is an earlier fit, which is compared by Monte Carlo errors.",
                "Leave out --sds, which is for a table."
            );
        var earlier = Directory.Exists(expected) ? FitFolder.Open(expected) : null;
        var result = isFit
            ? WithFit(
                found,
                earlier is null ? Quantity.Read(expected, null) : Read(earlier, warnings),
                expected,
                warnings
            )
            : WithTable(found, expected, sds ?? DefaultSds, warnings);

        var earlierFailed = earlier?.Failed ?? (isFit && Quantity.HasFailed(expected));
        if (earlierFailed && earlier is null)
            warnings.Add(
                $"The fit of {expected} did not converge, so its Monte Carlo errors cannot be trusted."
            );

        // An edited result may be shown to differ, but never certified.
        if (result.Differences == 0)
            foreach (var name in (string[])[FitFiles.Summary, FitFiles.MedianTimes])
                if (fit.Lists(name))
                    fit.Require(name);
        return result with { Failed = fit.Failed || earlierFailed };
    }

    private static IReadOnlyList<Quantity> Read(FitFolder fit, List<string> warnings)
    {
        if (fit.Notice is not null)
            warnings.Add(fit.Notice);
        if (fit.Failed)
            warnings.Add(
                $"The fit in {fit.Folder} did not converge, so its Monte Carlo errors and SDs cannot be trusted."
            );
        return Quantity.Read(
            PathOf(FitFiles.Summary),
            fit.Lists(FitFiles.MedianTimes) ? PathOf(FitFiles.MedianTimes) : null
        );

        string PathOf(string name)
        {
            var path = Path.Combine(fit.Folder, name);
            if (!fit.IsUnchanged(name))
                warnings.Add($"{path} has changed since the fit wrote it.");
            return path;
        }
    }

    private static Verification WithFit(
        IReadOnlyList<Quantity> found,
        IReadOnlyList<Quantity> earlier,
        string path,
        List<string> warnings
    )
    {
        var hasMedians = earlier.Any(quantity => quantity.IsMedian);
        List<Quantity> own = [.. found.Where(quantity => hasMedians || !quantity.IsMedian)];
        var (ownKeys, earlierKeys) = (own.Select(Key).ToList(), earlier.Select(Key).ToList());
        if (ownKeys.Except(earlierKeys).Concat(earlierKeys.Except(ownKeys)).FirstOrDefault() is { } odd)
            throw UserFile.Refuse(
                path,
                $"The two fits are of different models: only one has {odd}.",
                "Compare fits of the same model."
            );

        var byName = earlier.DistinctBy(quantity => quantity.Name).ToDictionary(quantity => quantity.Name);
        var comparisons = new List<Comparison>();
        foreach (var quantity in own)
        {
            var other = byName[quantity.Name];
            if (quantity.IsMedian && double.IsNaN(quantity.Mean + other.Mean))
                warnings.Add($"{quantity.Name} is infinite in some draws, so it has no mean to compare.");
            else
                comparisons.Add(
                    new(quantity, other.Mean, Errors * double.Hypot(quantity.Error, other.Error))
                );
        }
        return new($"{Errors} combined Monte Carlo errors", comparisons, warnings);

        static string Key(Quantity quantity) =>
            quantity.Label.Length == 0 ? quantity.Name : $"{quantity.Name} ({quantity.Label})";
    }

    private static Verification WithTable(
        IReadOnlyList<Quantity> found,
        string path,
        double sds,
        List<string> warnings
    )
    {
        var table = new ResultTable(path, "quantity", "expected", "precision");
        var comparisons = new List<Comparison>();
        for (var row = 0; row < table.Count; row++)
        {
            var (name, expected, precision) = (
                table.Text(row, "quantity"),
                table.Number(row, "expected"),
                table.Number(row, "precision")
            );
            if (precision < 0)
                table.Refuse(
                    row,
                    "precision",
                    "negative precision",
                    "The precision is negative.",
                    "Give the last printed digit's value, such as 0.01."
                );
            if (found.FirstOrDefault(quantity => quantity.Name == name.TrimEnd(':')) is { } quantity)
                comparisons.Add(new(quantity, expected, sds * quantity.Sd + precision));
            else
                table.Refuse(
                    row,
                    "quantity",
                    "unknown quantity",
                    $"The fit has no {Spelling.Quote(name)}.",
                    Spelling.Suggest(name, [.. found.Select(known => known.Name)])
                );
        }
        table.Done();
        return new($"{sds} posterior SD plus the printed precision", comparisons, warnings);
    }
}
