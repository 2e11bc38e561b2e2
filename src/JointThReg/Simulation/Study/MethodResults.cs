using JointThReg.Specification;

namespace JointThReg.Simulation.Study;

/// <summary>One method over a study's replicates. Every replicate that gave draws counts, converged or not.</summary>
internal sealed record MethodResults(
    FitMethod Method,
    IReadOnlyList<Replicate> Replicates,
    IReadOnlyList<Performance> Variables
)
{
    public int WithDraws => Replicates.Count(replicate => replicate.Error is null);

    public int Failed => Replicates.Count - WithDraws;

    public int Converged => Replicates.Count(replicate => replicate.Converged);

    public int RanAway => Replicates.Count(replicate => replicate.RanAway);

    /// <summary>A sentence for each kind of trouble, with the replicates that had it.</summary>
    public IEnumerable<string> Warnings =>
        new[]
        {
            Trouble("failed, and are missing from its figures", replicate => replicate.Error is not null),
            Trouble("did not converge, and count as they are", replicate =>
                replicate is { Error: null, Converged: false }
            ),
            Trouble("gave the runaway warning, and count as they are", replicate => replicate.RanAway),
        }.OfType<string>();

    public static MethodResults Of(
        FitMethod method,
        IReadOnlyList<TrueValue> truths,
        IReadOnlyList<Replicate> replicates
    )
    {
        var estimates = replicates
            .SelectMany(replicate => replicate.Estimates)
            .ToLookup(estimate => estimate.Name);
        return new(
            method,
            replicates,
            [
                .. from truth in truths
                where
                    method == FitMethod.Joint
                    || Performance.IsCoefficient(truth.Variable)
                    || truth.Variable == PlannedEffect.Variable
                select Performance.Of(truth, [.. estimates[truth.Variable]]),
            ]
        );
    }

    private string? Trouble(string what, Func<Replicate, bool> had)
    {
        const int shown = 10;
        List<Replicate> those = [.. Replicates.Where(had)];
        if (those.Count == 0)
            return null;
        var numbers =
            string.Join(", ", those.Take(shown).Select(replicate => replicate.Number))
            + (those.Count > shown ? ", ..." : "");
        var cause = those[0].Error is { } error ? $" The first: {error}" : "";
        return $"{Method.Name()}: {those.Count} of {Replicates.Count} replicates {what} ({numbers}).{cause}";
    }
}
