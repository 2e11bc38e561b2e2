using JointThReg.Specification;

namespace JointThReg.Data.Columns;

/// <summary>Finds a command that runs, for a user whose columns could not be chosen: each is tried on the data before it is offered.</summary>
/// <param name="read">Reads the data for a model, or refuses to.</param>
internal sealed class Suggestion(ModelSpec spec, Action<ModelSpec> read)
{
    private const int Markers = 2;
    private const string Lead = "No marker or covariate was named, and the choice is not clear.";

    /// <param name="markers">The columns that could be markers, best first.</param>
    /// <param name="clock">The likeliest column of visit times, if the model's is absent.</param>
    /// <returns>The command; or, where none would run, what stands in its way.</returns>
    public IEnumerable<Problem> For(
        string command,
        List<string> markers,
        List<string> covariates,
        string? clock
    )
    {
        var needed = markers.FindAll(name => Mentions(spec, name));
        while (true)
        {
            var chosen = markers.FindAll(
                needed.Union(markers).Take(Math.Max(Markers, needed.Count)).Contains
            );
            var time = chosen.Count > 0 ? clock : null;
            var model = ColumnChooser.With(spec, chosen, covariates);
            var problems = Refusals(
                time is null ? model : model with { Data = model.Data with { Time = time } }
            );
            if (problems.Count == 0)
            {
                string[] flags =
                [
                    .. time is null ? [] : (string[])[$"--time {ColumnArgument.ForShell(time)}"],
                    .. Flags("--marker", chosen),
                    .. Flags("--covariate", covariates),
                ];
                return
                [
                    new(
                        Lead,
                        $"Name them; a command to start from: {command} {string.Join(' ', flags.DefaultIfEmpty("--no-markers"))}"
                    ),
                ];
            }
            var blamed = problems.Select(problem => problem.Column).Except(needed).ToHashSet();
            if (markers.RemoveAll(blamed.Contains) + covariates.RemoveAll(blamed.Contains) == 0)
                return [.. problems, new(Lead, "Name them with --marker and --covariate.")];
        }
    }

    /// <summary>Whether a correlation or an omitted term has this marker.</summary>
    public static bool Mentions(ModelSpec spec, string name) =>
        spec
            .Predictors.Correlations.Concat(spec.Predictors.OmitFromStart)
            .Concat(spec.Predictors.OmitFromDrift)
            .Any(term =>
                ((string[])[$":{name}:", $":{name}."]).Any(part =>
                    $":{term}".Contains(part, StringComparison.OrdinalIgnoreCase)
                )
            );

    private IReadOnlyList<Problem> Refusals(ModelSpec model)
    {
        try
        {
            read(model);
            return [];
        }
        catch (InputException refusal)
        {
            return refusal.Problems;
        }
    }

    private static IEnumerable<string> Flags(string flag, IEnumerable<string> names) =>
        names.Select(name => $"{flag} {ColumnArgument.ForShell(ColumnArgument.For(name))}");
}
