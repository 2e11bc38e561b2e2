using JointThReg.Data;
using JointThReg.Likelihood.Marginal;

namespace JointThReg.Analysis.Comparison;

/// <summary>One fit's scores for one part of the data, by subject.</summary>
/// <param name="Part"><see cref="Joint"/> or <see cref="Event"/>.</param>
internal sealed record FitScores(
    string Fit,
    string Part,
    int Draws,
    IReadOnlyDictionary<string, SubjectScore> Subjects
)
{
    public const string Joint = "joint";
    public const string Event = "event";

    /// <summary>False if the fit's draws may not be of its posterior, so that neither are these scores.</summary>
    public bool Converged { get; init; } = true;

    /// <summary>The subjects whose Pareto k is too high to trust their LOO.</summary>
    public List<string> Unreliable =>
        [.. Subjects.Where(one => one.Value.ParetoK > Psis.Limit(Draws)).Select(one => one.Key)];

    /// <summary>The joint part and then, if the model has an event, the event's.</summary>
    public static IEnumerable<FitScores> Of(
        string name,
        FittedModel model,
        MonteCarlo sampling,
        CancellationToken cancellation
    )
    {
        var subjects = model.Cohort.Subjects;
        var scores = sampling.Map(subjects, Score, cancellation);
        string[] parts = model.Cohort.ModelsEvent ? [Joint, Event] : [Joint];
        return parts.Select(
            (part, p) =>
                new FitScores(
                    name,
                    part,
                    model.Draws.Length,
                    new OrderedDictionary<string, SubjectScore>(
                        subjects.Zip(scores, (subject, own) => KeyValuePair.Create(subject.Id, own[p]))
                    )
                )
        );

        SubjectScore[] Score(Subject subject)
        {
            var random = LatentPool.RandomFor(subject, sampling.Seed);
            var joint = SubjectLikelihood.Of(model, subject, sampling.Effort, random);
            return model.Cohort.ModelsEvent
                ?
                [
                    SubjectScore.Of(joint),
                    SubjectScore.Of(
                        SubjectLikelihood.OfEvent(model, subject, joint, sampling.Effort, random)
                    ),
                ]
                : [SubjectScore.Of(joint)];
        }
    }
}
