using JointThReg.Data;
using JointThReg.Likelihood.Coordinates;
using JointThReg.Likelihood.Start;
using JointThReg.Model.Parameters;
using JointThReg.Numerics;

namespace JointThReg.Likelihood;

/// <summary>Lays the subjects across lanes and reduces their visits to sums of products.</summary>
internal sealed class BlockBuilder(
    StandardCohort cohort,
    Dimensions size,
    PositionLayout layout,
    RoughFit rough,
    LaneArena arena,
    double latestUsualEvent = double.PositiveInfinity
)
{
    public SubjectBlock Build(int first)
    {
        var members = layout.Order[first..Math.Min(first + Lanes.Width, layout.Order.Length)];
        var subjects = Array.ConvertAll(members, i => cohort.Subjects[i]);
        var patterns = subjects.Select((subject, lane) => Patterns(subject, first + lane)).ToArray();
        var nodes = size.HasCauses ? Nodes(subjects) : [];
        var block = new SubjectBlock
        {
            First = first,
            Count = subjects.Length,
            Outcome = Outcomes.Of(subjects, arena, latestUsualEvent),
            Covariates = arena.Take(size.DesignColumns),
            Sites = size.Sites == 0 ? [] : Array.ConvertAll(subjects, subject => subject.Site),
            OwnCause = arena.Take(size.HasCauses ? size.Causes : 0),
            SharedCause = subjects.All(subject => subject.HadEvent && subject.Cause == subjects[0].Cause)
                ? subjects[0].Cause
                : -1,
            Nodes = [.. nodes.Select(node => BuildNode(subjects, node))],
            Paths =
                size.Paces == 0
                    ? default
                    : PathRows.Of(
                        subjects,
                        [.. nodes.Select(node => Array.ConvertAll(node, own => own.Time))],
                        size.Paces,
                        arena
                    ),
            Counts = arena.Take(size.Markers),
            HintEstimate = arena.Take(size.Markers + size.Pairs),
            HintPrecision = arena.Take(size.Markers + size.Pairs),
            Patterns =
            [
                .. Enumerable
                    .Range(0, patterns.Max(own => own.Length))
                    .Select(slot =>
                        BuildPattern([.. patterns.Select(own => slot < own.Length ? own[slot] : [])], members)
                    ),
            ],
            Visits = size.ByVisit ? BuildVisits(patterns, members) : [],
        };

        foreach (var (lane, subject) in subjects.Index())
        {
            if (size.HasCauses)
                block.OwnCause.At(subject.Cause, lane) = 1;
            for (var c = 0; c < size.DesignColumns; c++)
                block.Covariates.At(c, lane) = subject.Covariates[c];
            for (var q = 0; q < size.Markers; q++)
                block.Counts.At(q, lane) = subject.Visits.Count(visit => !visit.Markers[q].IsMissing);
            for (var j = 0; j < size.Markers + size.Pairs; j++)
                (block.HintEstimate.At(j, lane), block.HintPrecision.At(j, lane)) = rough.Hints[j][
                    members[lane]
                ];
        }
        return block;
    }

    /// <summary>By node and then lane. A subject with fewer nodes repeats its first, with no weight.</summary>
    private static (double Time, double Weight)[][] Nodes(Subject[] subjects)
    {
        var own = Array.ConvertAll(subjects, TimeNode.Of);
        return
        [
            .. Enumerable
                .Range(0, own.Max(nodes => nodes.Count))
                .Select(j => Array.ConvertAll(own, nodes => j < nodes.Count ? nodes[j] : (nodes[0].Time, 0))),
        ];
    }

    private TimeNode BuildNode(Subject[] subjects, (double Time, double Weight)[] node)
    {
        var built = new TimeNode(
            Outcomes.Of(
                [.. subjects.Zip(node, (subject, own) => subject with { Time = own.Time, Lower = null })],
                arena
            ),
            arena.Take(1)
        );
        foreach (var (lane, own) in node.Index())
            built.LogWeight.At(0, lane) = Math.Max(Math.Log(own.Weight), TimeNode.Unused);
        return built;
    }

    /// <summary>The subject's visits by pattern; those with most censoring first, so that lanes line up.</summary>
    private PlacedVisit[][] Patterns(Subject subject, int place)
    {
        var next = layout.FirstCensored(place);
        var placed = new List<PlacedVisit>();
        foreach (var visit in subject.Visits)
        {
            placed.Add(new(visit, next, placed.Count));
            next += visit.Markers.Count(marker => marker.IsCensored);
        }
        return
        [
            .. placed
                .GroupBy(own => PositionLayout.PatternOf(own.Visit), (_, visits) => visits.ToArray())
                .OrderByDescending(visits => visits.Count(own => PositionLayout.HasCensored(own.Visit))),
        ];
    }

    private PatternBlock BuildPattern(PlacedVisit[][] lanes, int[] members)
    {
        var censored = Array.ConvertAll(lanes, own =>
            Array.FindAll(own, v => !size.ByVisit && PositionLayout.HasCensored(v.Visit))
        );
        var pattern = new PatternBlock(
            arena.Take(1),
            arena.Take(size.Markers),
            arena.Take(size.Basis * size.Basis),
            arena.Take(size.Markers * size.Basis),
            arena.Take(LaneArray.Triangle(size.Markers)),
            [
                .. Enumerable
                    .Range(0, censored.Max(own => own.Length))
                    .Select(row => BuildRow(censored, row, members)),
            ]
        );
        for (var lane = 0; lane < lanes.Length; lane++)
            foreach (var placed in lanes[lane])
                Add(pattern, lane, placed.Visit);
        return pattern;
    }

    /// <param name="patterns">By lane and then pattern.</param>
    private VisitRow[] BuildVisits(PlacedVisit[][][] patterns, int[] members)
    {
        var lanes = Array.ConvertAll(patterns, own =>
            own.SelectMany(visits => visits).OrderBy(placed => placed.Index).ToArray()
        );
        var slots = patterns.Max(own => own.Length);
        VisitRow[] rows =
        [
            .. Enumerable
                .Range(0, lanes.Max(own => own.Length))
                .Select(v => new VisitRow(
                    BuildRow(lanes, v, members),
                    arena.Take(1),
                    arena.Take(size.Markers),
                    arena.Take(slots)
                )),
        ];
        foreach (var (lane, own) in patterns.Index())
        foreach (var (slot, visits) in own.Index())
        foreach (var (visit, _, v) in visits)
        {
            rows[v].Pattern.At(slot, lane) = 1;
            rows[v].Gap.At(0, lane) = v == 0 ? 0 : visit.Time - lanes[lane][v - 1].Visit.Time;
            for (var q = 0; q < size.Markers; q++)
                rows[v].Measured.At(q, lane) = visit.Markers[q].IsMissing ? 0 : 1;
        }
        return rows;
    }

    private void Add(PatternBlock pattern, int lane, Visit visit)
    {
        Span<double> basis = stackalloc double[size.Basis];
        cohort.Evaluate(visit, basis);
        pattern.Visits.At(0, lane)++;
        for (var j = 0; j < size.Basis; j++)
        for (var k = 0; k < size.Basis; k++)
            pattern.Gram.At(j * size.Basis + k, lane) += basis[j] * basis[k];

        var known = !PositionLayout.HasCensored(visit);
        for (var q = 0; q < size.Markers; q++)
        {
            pattern.Measured.At(q, lane) = visit.Markers[q].IsMissing ? 0 : 1;
            var value = known ? visit.Markers[q].Value : 0;
            for (var j = 0; j < size.Basis; j++)
                pattern.Cross.At(q * size.Basis + j, lane) += value * basis[j];
            for (var l = 0; l <= q; l++)
                pattern.Squares.Row(q).At(l, lane) += value * visit.Markers[l].Value;
        }
    }

    private CensoredRow BuildRow(PlacedVisit[][] lanes, int row, int[] members)
    {
        int[] markers =
        [
            .. Enumerable
                .Range(0, size.Markers)
                .Where(q => lanes.Any(own => row < own.Length && own[row].Visit.Markers[q].IsCensored)),
        ];
        var positions = Enumerable.Repeat(-1, markers.Length * Lanes.Width).ToArray();
        var built = new CensoredRow(
            arena.Take(size.Basis),
            arena.Take(size.Markers),
            arena.Take(size.Markers),
            markers,
            positions
        );
        Span<double> basis = stackalloc double[size.Basis];
        for (var lane = 0; lane < lanes.Length; lane++)
        {
            if (row >= lanes[lane].Length)
                continue;
            var (visit, next, _) = lanes[lane][row];
            cohort.Evaluate(visit, basis);
            for (var j = 0; j < size.Basis; j++)
                built.Basis.At(j, lane) = basis[j];
            foreach (var (q, marker) in visit.Markers.Index())
            {
                built.Values.At(q, lane) = marker.Value;
                if (!marker.IsCensored)
                    continue;
                built.Reach.At(q, lane) = rough.Markers[q].Reach(members[lane], marker.Kind);
                positions[Array.IndexOf(markers, q) * Lanes.Width + lane] = next++;
            }
        }
        return built;
    }

    private readonly record struct PlacedVisit(Visit Visit, int FirstPosition, int Index);
}
