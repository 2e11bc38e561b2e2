using System.Globalization;
using JointThReg.Specification;

namespace JointThReg.Analysis.Curves;

/// <summary>Reads profiles written as <c>amh.slope=1,bmi=30,sex=m</c>. A term that is not named stays average.</summary>
internal sealed class UserProfiles(CohortProfiles cohort)
{
    public const string Term = "profile";

    private readonly List<string> _warnings = [];
    private readonly (string Name, int Column)[] _terms =
    [
        .. cohort.FirstColumns().Select(column => (cohort.Shape.Terms[column - 1].Name, column)),
    ];

    /// <summary>One for each value read so far that lies beyond what the data can speak for.</summary>
    public IReadOnlyList<string> Warnings => _warnings;

    /// <summary>The profiles, each compared with the first; a single one is compared with the average.</summary>
    public TermProfiles Read(IReadOnlyList<string> texts)
    {
        Profile[] profiles = [.. texts.Distinct().Select(Read)];
        Contrast[] contrasts = profiles is [var only]
            ? [new($"{only.Level} - average", only, cohort.Average.Profiles[0])]
            :
            [
                .. profiles
                    .Skip(1)
                    .Select(p => new Contrast($"{p.Level} - {profiles[0].Level}", p, profiles[0])),
            ];
        return new TermProfiles(Term, Term, profiles, contrasts);
    }

    private Profile Read(string text)
    {
        double[] predictors = [.. cohort.Average.Profiles[0].Predictors];
        var seen = new HashSet<int>();
        var parts = text.Split(',');
        for (var start = 0; start < parts.Length; )
        {
            var (name, column, value, used) = NextSetting(parts[start..])
                ?? throw Unknown(text, parts[start]);
            if (!seen.Add(column))
                throw new InputException($"The profile '{text}' sets '{name}' twice.", "Keep one value.");
            cohort.Set(predictors, column, ValueOf(name, column, value));
            start += used;
        }
        return new Profile(text, double.NaN, predictors) { Path = cohort.Average.Profiles[0].Path };
    }

    /// <summary>Names and levels may hold commas and equals signs, so the text is matched against the known ones.</summary>
    private (string Name, int Column, string Value, int Parts)? NextSetting(string[] parts)
    {
        (string, int, string, int)? shortest = null;
        for (var used = parts.Length; used > 0; used--)
        {
            var setting = string.Join(',', parts[..used]).Trim();
            foreach (
                var (name, column) in _terms.Where(t => setting.StartsWith(t.Name, StringComparison.Ordinal))
            )
            {
                if (setting[name.Length..].TrimStart() is not ['=', .. var rest])
                    continue;
                shortest = (name, column, rest.Trim(), used);
                if (cohort.LevelsAt(column).Contains(rest.Trim()))
                    return shortest;
            }
        }
        return shortest;
    }

    private double ValueOf(string name, int column, string text)
    {
        if (cohort.LevelsAt(column) is { Count: > 0 } levels)
        {
            var level = levels.ToList().IndexOf(text);
            return level >= 0
                ? level
                : throw new InputException(
                    $"'{name}' has no level '{text}'.",
                    $"Use one of: {string.Join(", ", levels)}."
                );
        }

        var covariate = cohort.CovariateAt(column);
        if (
            !double.TryParse(text, NumberStyles.Float, CultureInfo.InvariantCulture, out var value)
            || !double.IsFinite(value)
        )
        {
            var units = covariate is not null ? "in the column's own units" : "of SDs from the mean";
            throw new InputException($"'{text}' is not a value for '{name}'.", $"Give a number {units}.");
        }

        if (covariate is null)
        {
            if (Math.Abs(value) > 3)
                _warnings.Add(
                    $"{name} = {text} means {text} SDs from the mean, where few subjects are: its results are extrapolated."
                );
            return value;
        }

        var (scaled, range) = (covariate.Transform.Apply(value), cohort.SummaryAt(column));
        if (!double.IsFinite(scaled))
            throw new InputException(
                $"{name} = {text} has no {covariate.Transform.Name()}.",
                "Give a number in the column's own units, before the transform."
            );
        if (scaled < range.Min || scaled > range.Max)
            _warnings.Add(
                $"{name} = {text} is outside the cohort's range, {covariate.InFileUnits(range.Min):G6} to {covariate.InFileUnits(range.Max):G6}: its results are extrapolated."
            );
        return scaled;
    }

    private InputException Unknown(string text, string part) =>
        new(
            $"In the profile '{text}', '{part}' does not set a term of this model.",
            _terms.Length == 0
                ? "This model has no terms, so leave the profile out."
                : $"Write TERM=VALUE, with TERM one of: {string.Join(", ", _terms.Select(term => term.Name))}."
        );
}
