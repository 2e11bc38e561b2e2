using System.Text.RegularExpressions;
using JointThReg.Data.Columns;
using JointThReg.Data.Tables;
using JointThReg.Specification;

namespace JointThReg.Data.Checks;

/// <summary>Notices a category's levels that are one level spelt twice, or no level at all.</summary>
internal static partial class LevelChecks
{
    public static void Check(
        CovariateSpec spec,
        TextColumn column,
        List<string> levels,
        int[] rows,
        Findings findings
    )
    {
        var asCategory = ColumnArgument.ForShell(column.Name + ":categorical");
        foreach (var alike in levels.GroupBy(Fold).Where(group => group.Count() > 1))
        {
            var inCase = alike.Distinct(StringComparer.OrdinalIgnoreCase).Count() < alike.Count();
            var message =
                $"The levels {Spelling.List([.. alike])} {(inCase ? "differ only in letter case" : "seem to be one, spelt in two ways")}.";
            var row = column.Cells.IndexOf(alike.Last());
            if (inCase && spec is { Categorical: false, Reference: null })
                findings.Add(
                    column,
                    message,
                    $"Spell them alike, or name the covariate as {asCategory} to keep them apart.",
                    row
                );
            else
                findings.Warn(
                    column.Problem(row, message, "They are kept apart: if they are one, spell them alike.")
                );
        }

        var unknown = levels.FindAll(level => MissingWords.Matches(level, levels));
        if (unknown.Count > 0)
        {
            var count = rows.Count(row => row >= 0 && unknown.Contains(column.Cells[row]));
            var flags = unknown.Select(level =>
                $"--missing {ColumnArgument.ForShell($"{column.Name}={level}")}"
            );
            findings.Warn(
                column.Problem(
                    column.Cells.IndexOf(unknown[0]),
                    $"{Spelling.List(unknown)} seems to mean missing, but is read as a level of the category, in {Spelling.Count(count, "cell")}.",
                    $"To leave such subjects out, add {string.Join(' ', flags)} --drop-missing-covariates."
                )
            );
        }

        // A reference makes a category of the column, but does not say that the user knows of its mixture.
        var words = levels.Except(unknown).Where(level => Cell.Number(level) is null).ToList();
        if (!spec.Categorical && words.Count > 0 && levels.Exists(level => Cell.Number(level) is not null))
            findings.Warn(
                column.Problem(
                    column.Cells.IndexOf(words[0]),
                    $"{Spelling.Quote(words[0])} is a level among others that are numbers.",
                    "Correct it, or confirm it with the option categorical."
                )
            );
    }

    private static string Fold(string level) =>
        Joint().Replace(level, "").ToLowerInvariant() switch
        {
            "y" => "yes",
            "n" => "no",
            "f" => "female",
            "m" => "male",
            var other => other,
        };

    [GeneratedRegex(@"(?<=\p{L})[\s_-]+(?=\p{L})")]
    private static partial Regex Joint();
}
