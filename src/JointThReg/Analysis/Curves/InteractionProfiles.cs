using JointThReg.Model.Event;
using JointThReg.Model.Parameters;

namespace JointThReg.Analysis.Curves;

/// <summary>An interaction's effects: one term's at each level of the modifier, and their differences from that at its reference.</summary>
internal static class InteractionProfiles
{
    /// <returns>A term <c>B|A=level</c> for each level, and then <c>A:B</c> for the differences.</returns>
    public static IEnumerable<TermProfiles> Of(
        string name,
        TermProfiles modifier,
        TermProfiles term,
        SubjectLayout row
    )
    {
        var levels = modifier.Profiles.Select(AtLevel).ToList();
        Contrast[] differences =
        [
            .. from level in levels.Index().Skip(1)
            from contrast in level.Item.Contrasts.Zip(levels[0].Contrasts)
            select contrast.First with
            {
                Level =
                    $"({term.NameOf(contrast.First)}) x ({modifier.NameOf(modifier.Contrasts[level.Index - 1])})",
                Less = contrast.Second,
            },
        ];
        return
        [
            .. levels,
            new(
                name,
                $"{modifier.Label} × {term.Label}",
                [.. levels.SelectMany(level => level.Profiles)],
                differences
            )
            {
                Kind = TermKind.Interaction,
                Columns = term.Columns,
                Modifier = modifier.Columns,
            },
        ];

        TermProfiles AtLevel(Profile level)
        {
            var own = term.Profiles.ToDictionary(
                profile => profile,
                profile =>
                {
                    double[] predictors = [.. profile.Predictors];
                    level
                        .Predictors.AsSpan(modifier.Columns.Range)
                        .CopyTo(predictors.AsSpan(modifier.Columns.First));
                    row.Multiply(predictors);
                    return profile with { Predictors = predictors };
                }
            );
            var where = modifier.IsLowAndHigh
                ? $"{modifier.Label} at {level.Value:G3}"
                : $"{modifier.Label} = {level.Label}";
            return term with
            {
                Term = $"{term.Term}|{modifier.Term}={level.Level}",
                Label = $"{term.Label} ({where})",
                Profiles = [.. term.Profiles.Select(profile => own[profile])],
                Contrasts =
                [
                    .. term.Contrasts.Select(contrast => new Contrast(
                        contrast.Level,
                        own[contrast.Profile],
                        own[contrast.Reference]
                    )),
                ],
                Modifier = modifier.Columns,
            };
        }
    }
}
