using JointThReg.Data;
using JointThReg.Model.Parameters;
using JointThReg.Numerics;

namespace JointThReg.Likelihood.Coordinates;

/// <summary>
/// What the sampler's position holds: the population's coordinates; then each of a subject's latent numbers in
/// turn, for all subjects in <see cref="Order"/>; then the censored values by subject, visit and marker.
/// </summary>
internal sealed class PositionLayout
{
    private readonly int[] _firstCensored;

    /// <param name="copies">How many places each subject takes.</param>
    public PositionLayout(StandardCohort cohort, Dimensions size, int copies = 1)
    {
        var (subjects, shape) = (cohort.Subjects, cohort.Shape);
        Population = shape.Variables.Count;
        Mirrors = shape.HasCauses ? [] : [.. EventMirrors.Of(shape, size)];
        // Subjects who need the same work go together, so that few lanes of a block are idle.
        Order =
        [
            .. Enumerable
                .Range(0, subjects.Count)
                .OrderBy(i => subjects[i].HadEvent)
                .ThenBy(i => subjects[i].Lower is not null)
                .ThenBy(i => subjects[i].Cause)
                .ThenBy(i => subjects[i].Entry > 0)
                .ThenBy(i => subjects[i].Visits.Select(PatternOf).Distinct().Count())
                .ThenBy(i => size.ByVisit ? subjects[i].Visits.Length : 0)
                .ThenBy(i => subjects[i].Visits.Count(HasCensored))
                .SelectMany(i => Enumerable.Repeat(i, copies)),
        ];
        Dimension = Population + size.SubjectLatents * Order.Length;
        _firstCensored = new int[Order.Length];
        for (var place = 0; place < Order.Length; place++)
        {
            _firstCensored[place] = Dimension;
            Dimension += subjects[Order[place]].Visits.Sum(visit => visit.Markers.Count(m => m.IsCensored));
        }
    }

    public int Dimension { get; }

    /// <summary>How many coordinates the population has.</summary>
    public int Population { get; }

    /// <summary>With competing causes an image would need other values of every subject's effects, so there is none.</summary>
    public IReadOnlyList<Mirror> Mirrors { get; }

    /// <summary>For each place, the subject's index in the cohort.</summary>
    public int[] Order { get; }

    /// <summary>A bit for each marker that was measured at the visit.</summary>
    public static int PatternOf(Visit visit)
    {
        var pattern = 0;
        for (var q = 0; q < visit.Markers.Length; q++)
            pattern |= visit.Markers[q].IsMissing ? 0 : 1 << q;
        return pattern;
    }

    public static bool HasCensored(Visit visit) => Array.Exists(visit.Markers, marker => marker.IsCensored);

    public int Latent(int latent, int place) => Population + latent * Order.Length + place;

    public int FirstCensored(int place) => _firstCensored[place];

    public int CensoredCount(int place) =>
        (place + 1 < Order.Length ? _firstCensored[place + 1] : Dimension) - _firstCensored[place];
}
