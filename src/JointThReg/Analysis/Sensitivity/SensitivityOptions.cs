namespace JointThReg.Analysis.Sensitivity;

/// <summary>Which analyses to make.</summary>
internal sealed record SensitivityOptions
{
    /// <summary>What the user may choose from. <c>priors</c> stands for two analyses.</summary>
    public static IReadOnlyList<string> Choices { get; } =
    ["serial", "covariance", "frailty", "robust", "trajectory", "lag", "outliers", "priors"];

    public IReadOnlyList<string> Analyses { get; private init; } = Choices;

    /// <summary>Null for twice the median gap between visits.</summary>
    public double? Lag { get; private init; }

    /// <param name="analyses">Names with commas between; null for all.</param>
    public static SensitivityOptions Of(string? analyses, double? lag = null)
    {
        var names = analyses?.Split(',', StringSplitOptions.TrimEntries) ?? Choices;
        if (names.Except([.. Choices, Variant.Fitted]).FirstOrDefault() is { } unknown)
            throw new InputException(
                $"--analyses has {Spelling.Quote(unknown)}, which is not an analysis.",
                $"Choose among {string.Join(", ", Choices)}."
            );
        return lag is not null && !names.Contains("lag")
            ? throw new InputException(
                "--lag has no use, since --analyses leaves out lag.",
                "Add lag to the list, or leave --lag out."
            )
            : new() { Analyses = [.. Choices.Intersect(names)], Lag = lag };
    }
}
