using JointThReg.Data;
using JointThReg.Model.Parameters;
using JointThReg.Numerics;
using JointThReg.Specification;

namespace JointThReg.Simulation;

internal sealed class Simulator
{
    /// <summary>Keeps these random streams apart from those of a fit with the same seed.</summary>
    private const int Stream = 0x53494d;
    private const int MaxTries = 10_000;

    /// <summary>A cohort's canonical order. The values matter only where rounding has made two times equal.</summary>
    private static readonly Comparer<Visit> _visitOrder = Comparer<Visit>.Create(
        (a, b) =>
            a.Time != b.Time
                ? a.Time.CompareTo(b.Time)
                : a
                    .Markers.Zip(b.Markers, (x, y) => (x.Kind, x.Value).CompareTo((y.Kind, y.Value)))
                    .FirstOrDefault(order => order != 0)
    );

    private readonly Design _design;
    private readonly LatentSampler _sampler;
    private readonly Recorder _recorder;

    /// <summary>Those that only a variance has come last, and a plain model reads none of them.</summary>
    private readonly int _meanCovariatesRead;

    private Simulator(Design design, Population truth)
    {
        (_design, _sampler, _recorder) = (design, new(truth), new(design));
        _meanCovariatesRead = design.TrueSpec is null
            ? design.MeanCovariates.Count
            : design.MeanCovariates.Count(mean => mean.Beta.Length + mean.BetaTime.Length > 0);
    }

    /// <summary>Each subject has its own random stream, so a larger cohort begins with the smaller one's values.</summary>
    public static SimulatedCohort Run(Design design, int size, long seed)
    {
        RequireSize(size);
        if (size < design.Truth.Shape.Sites.Count)
            throw new InputException(
                $"{size} subjects are fewer than the design's {design.Truth.Shape.Sites.Count} sites.",
                "Simulate more subjects."
            );
        var truth = RichEventDesign.DrawSites(design.Truth, new(seed, Stream, -1));
        var simulator = new Simulator(design, truth);
        var (truths, records) = (new SubjectTruth[size], new SubjectRecord[size]);
        var width = $"{size}".Length;
        for (var i = 0; i < size; i++)
        {
            // The letter keeps a spreadsheet from dropping the zeros that make ids sort in this order.
            var id = "S" + $"{i + 1}".PadLeft(width, '0');
            (truths[i], records[i]) = simulator.Draw(
                new SeededRandom(seed, Stream, i),
                id,
                i % Math.Max(1, truth.Shape.Sites.Count)
            );
        }
        simulator.RequireEveryLevel(records);

        var shape = design.Truth.Shape;
        var cohort = new Cohort(design.Spec, shape.Covariates, [.. records.Select(simulator.AsRead)])
        {
            MeanCovariates = [.. shape.MeanCovariates.Take(simulator._meanCovariatesRead)],
            RowsWithoutMarkers = design.Visits is null
                ? 0
                : records.Sum(record =>
                    Math.Max(
                        record.Changes(design.Spec.Data.Origin).Count(),
                        record.Visits.Length == 0 ? 1 : 0
                    )
                ),
            TimeVarying = shape.TimeVarying,
            Sites = shape.Sites,
        };
        return new(cohort, truth, truths, records);
    }

    public static void RequireSize(int size)
    {
        if (size is < 1 or > Design.MaxSize)
            throw new InputException(
                $"A cohort cannot have {size} subjects.",
                $"Give a size from 1 to {Design.MaxSize}."
            );
    }

    private (SubjectTruth, SubjectRecord) Draw(SeededRandom random, string id, int site)
    {
        for (var tries = 0; tries < MaxTries; tries++)
            if (TryEnrol(random, id, site) is { } enrolled)
                return enrolled;
        throw _recorder.Fault(
            $"None of {MaxTries:N0} people was event-free at entry.",
            "Make [entry] earlier."
        );
    }

    /// <summary>Null for someone who has had the event by the time of entry.</summary>
    private (SubjectTruth, SubjectRecord)? TryEnrol(SeededRandom random, string id, int site)
    {
        var covariates = DrawCovariates(random);
        var origin = _design.Spec.Data.Origin;
        double[] starts = [.. _design.Starts.Select(start => _recorder.Time(start.Draw(random)))];
        var (truth, factor) = _sampler.Subject(
            random,
            id,
            Code(covariates),
            site,
            [.. starts.Select(start => start - origin)]
        );
        if (!double.IsFinite(truth.Start * truth.Start + truth.Drift * truth.Drift))
            throw _recorder.Fault(
                "A subject's y0 or drift is too large to compute.",
                "Check 'alpha' and 'eta'."
            );
        double? recordedEntry = _design.Entry is null ? null : _recorder.Time(_design.Entry.Draw(random));
        var entry = recordedEntry - origin ?? 0;
        if (recordedEntry is not null && Math.Min(truth.EventTime, _design.End) <= entry)
            return null;

        var censoring = Math.Min(entry + _design.Censoring.Draw(random), _design.End);
        var (hasEvent, last) = (truth.EventTime <= censoring, Math.Min(truth.EventTime, censoring));
        double? lower = null;
        if (hasEvent && _design.AssessedEvery is { } gap)
        {
            var before = entry + gap * Math.Floor((truth.EventTime - entry) / gap);
            (lower, last) = (_recorder.Time(before), Math.Min(before + gap, censoring));
        }
        var exit = _recorder.EventTime(last);

        // Rounding can leave no time between entry and the event, and no study would enrol such a subject.
        if (hasEvent && exit <= recordedEntry)
            return null;
        double[] baseline =
        [
            .. _design.MeanCovariates.Select(mean =>
                mean.Distribution is null
                    ? covariates[_design.Covariates.TakeWhile(c => c.Coding.Name != mean.Name).Count()]
                    : Draw(mean)
            ),
        ];
        var visits = new List<Visit>();
        SerialResiduals[] residuals =
        [
            .. _design.Truth.SerialShare.Zip(_design.Truth.SerialRange, (share, range) =>
                new SerialResiduals(share, range)
            ),
        ];
        foreach (var planned in _design.Visits?.Draw(random) ?? [])
        {
            var time = _recorder.Time(entry + planned);
            if (time > exit && _design.Visits is { AfterEvent: false })
                break;
            if (entry + planned > censoring && _design.Visits is { AfterCensoring: false })
                break;

            // The markers belong to the time as recorded, so that rounding it adds no error.
            double[] current =
            [
                .. _design.MeanCovariates.Select((mean, j) => mean.PerVisit ? Draw(mean) : baseline[j]),
            ];
            var innovations = LatentSampler.CorrelatedNormals(random, factor);
            var (markers, elapsed) = (new Measurement[innovations.Length], time - origin);
            for (var q = 0; q < markers.Length; q++)
            {
                if (random.NextDouble() < _design.Missing[q])
                    continue;
                var value = _sampler.Marker(
                    truth,
                    q,
                    elapsed,
                    current,
                    residuals[q].Next(elapsed, innovations[q])
                );
                if (_design.Steps.ElementAtOrDefault(q) is { } step)
                    value += step.At(elapsed, truth.EventTime);
                markers[q] = _recorder.Marker(_design.Spec.Markers[q], value);
            }
            if (markers.Any(marker => !marker.IsMissing))
                visits.Add(new(time, markers) { Covariates = current });
        }
        return (
            truth,
            new(id, exit, hasEvent, covariates, [.. visits])
            {
                Entry = recordedEntry,
                Lower = lower < exit ? lower : null,
                Cause = hasEvent ? truth.Cause : 0,
                Site = site,
                Starts = Array.ConvertAll(starts, start => start < exit ? start : double.PositiveInfinity),
            }
        );

        double Draw(MeanCovariateDesign mean) => _recorder.Value(mean.Distribution!.Draw(random), mean.Name);
    }

    /// <summary>All that are listed come from one place in their lists, which keeps their correlations.</summary>
    private double[] DrawCovariates(SeededRandom random)
    {
        int? place = null;
        return [.. _design.Covariates.Select(Draw)];

        double Draw(CovariateDesign covariate)
        {
            var (coding, distribution) = (covariate.Coding, covariate.Distribution);
            var value = _recorder.Value(
                distribution.Values is { } listed
                    ? listed[place ??= random.Next(listed.Length)]
                    : distribution.Draw(random),
                coding.Name
            );
            return double.IsFinite(coding.Transform.Apply(value))
                ? value
                : throw _recorder.Fault(
                    $"The covariate '{coding.Name}' drew {value:G4}, which has no {coding.Transform.Name()}.",
                    "Its distribution is of the values before the transform: choose another."
                );
        }
    }

    /// <summary>From the recorded values, not the drawn ones, so that it equals the file to the last bit.</summary>
    private Subject AsRead(SubjectRecord record)
    {
        var origin = _design.Spec.Data.Origin;
        var visits = record.Visits.Select(visit =>
            visit with
            {
                Time = visit.Time - origin,
                Markers = [.. visit.Markers.Select(Transform)],
                Covariates = visit.Covariates[.._meanCovariatesRead],
            }
        );
        var subject = new Subject(
            record.Id,
            record.Time - origin,
            record.HadEvent,
            Code(record.Covariates),
            [.. visits.Order(_visitOrder)]
        )
        {
            Entry = record.Entry - origin ?? 0,
            Lower = record.Lower - origin,
            Cause = record.Cause,
            Site = record.Site,
            Path =
            [
                .. record.Changes(origin).Select(time => new Stretch(time - origin, record.ValuesFrom(time))),
            ],
        };
        return _design.Spec.Sample.Lag is { } lag
            ? subject with
            {
                Visits = subject.VisitsUpTo(subject.Lower ?? subject.Time, lag),
            }
            : subject;

        Measurement Transform(Measurement cell, int q) =>
            cell.IsMissing ? cell : cell with { Value = _design.Spec.Markers[q].Transform.Apply(cell.Value) };
    }

    private double[] Code(double[] covariates) =>
        [.. _design.Covariates.SelectMany((covariate, c) => covariate.Coding.Code(covariates[c]))];

    /// <summary>A fit knows only the levels that occur, and would number its coefficients unlike the truth.</summary>
    private void RequireEveryLevel(SubjectRecord[] records)
    {
        foreach (var (c, covariate) in _design.Covariates.Index())
        foreach (var (j, level) in covariate.Coding.Levels.Index())
        {
            if (!records.Any(record => record.Covariates[c] == j))
                throw _recorder.Fault(
                    $"No subject drew the level '{level}' of '{covariate.Coding.Name}'.",
                    "Simulate more subjects, or raise the level's probability."
                );
        }
    }
}
