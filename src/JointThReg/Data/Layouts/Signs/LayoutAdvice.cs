using JointThReg.Specification;

namespace JointThReg.Data.Layouts.Signs;

/// <summary>
/// Reads a cohort, and says so if its files have a layout that was not asked for. A command is suggested only after the
/// files have been read as it asks.
/// </summary>
/// <param name="read">Takes the model, and the command that gives it.</param>
/// <param name="toFit">False when a fit has fixed the markers and the outcome.</param>
internal sealed class LayoutAdvice(
    DataFiles files,
    Func<ModelSpec, string, LoadedCohort> read,
    bool toFit,
    bool takesCopies
)
{
    /// <summary>Stacked imputations of a wide file with two endpoints are three.</summary>
    private const int MostLayouts = 3;

    public LoadedCohort Read(ModelSpec spec, string command)
    {
        var (loaded, failure, signs) = Try(spec, command);
        if (signs.FindAll(sign => !sign.IsDoubt) is not [var first, ..] refusals)
            return loaded is null
                ? throw failure!
                : loaded with
                {
                    Warnings = [.. signs.Select(Warning), .. loaded.Warnings],
                };
        foreach (var sign in refusals)
            if (Mend(sign, command, MostLayouts) is var (mended, evidence))
                throw new InputException([
                    .. evidence.SkipLast(1).Select(one => one.With("")),
                    evidence[^1].With($"For this layout, run: {mended}"),
                ]);
        // A choice of columns that was made without the layout would suggest a command that is refused in turn.
        if (spec.ChooseColumns && first.Spec is { } asked && CommandWords.Edit(command, first) is { } edited)
            failure = Try(asked, edited).Failure;
        throw new InputException([first.Hint, .. failure?.Problems ?? []]);

        static string Warning(Sign sign) =>
            $"{sign.Hint with { File = Path.GetFileName(sign.Evidence.File) }}";
    }

    private (string Command, List<Sign> Evidence)? Mend(Sign sign, string command, int layouts)
    {
        if (layouts == 0 || sign.Spec is null || CommandWords.Edit(command, sign) is not { } edited)
            return null;
        var (loaded, _, signs) = Try(sign.Spec, edited);
        signs.RemoveAll(next => next.IsDoubt);
        if (loaded is not null && signs.Count == 0)
            return (edited, [sign]);
        foreach (var next in signs)
            if (Mend(next, edited, layouts - 1) is var (mended, evidence))
                return (mended, [sign, .. evidence]);
        return null;
    }

    private (LoadedCohort? Loaded, InputException? Failure, List<Sign> Signs) Try(
        ModelSpec spec,
        string command
    )
    {
        LoadedCohort loaded;
        try
        {
            loaded = read(spec, command);
        }
        catch (InputException failure)
        {
            return (null, failure, Find(spec, header => header.Any(), OfFailure));
        }
        // What reads without an error can yet be several tests or copies, taken for one marker's visits.
        var repeats = Repeats(loaded.Cohort);
        return (
            loaded,
            null,
            Find(
                spec,
                header =>
                    repeats
                    || header.Any(LayoutNames.IsLayoutKey)
                    || spec.Markers.Any(marker => LayoutNames.IsValue(marker.Column)),
                surveys => OfSuccess(surveys, loaded.Cohort.Spec.Markers.Count > 0)
            )
        );

        IEnumerable<Sign> OfSuccess(List<Survey> surveys, bool hasMarkers) =>
            from survey in surveys
            where survey.IsData && (hasMarkers || survey.Ids is null)
            from sign in ImputationSigns.Of(survey, takesCopies).Concat(TestSigns.OfPooled(survey, toFit))
            select sign;
    }

    private IEnumerable<Sign> OfFailure(List<Survey> surveys)
    {
        var data = surveys.FindAll(survey => survey.IsData);
        IEnumerable<Sign> reshaping =
        [
            .. surveys.SelectMany(survey => ImputationSigns.Of(survey, takesCopies)),
            .. WideSigns.Of(data, toFit),
            .. data.SelectMany(survey =>
                TestSigns.OfUnfound(survey, data).Concat(TestSigns.OfPooled(survey, toFit))
            ),
        ];
        return !toFit
            ? reshaping
            : reshaping
                .Concat(data.SelectMany(StartStopSigns.Of))
                .Concat(OwnTimeSigns.Of(data))
                .Concat(surveys.SelectMany(EndpointSigns.Of));
    }

    /// <summary>Whether a quarter of some marker's values are at the time of another of the subject's.</summary>
    private static bool Repeats(Cohort cohort)
    {
        for (var q = 0; q < cohort.Spec.Markers.Count; q++)
        {
            var (all, again) = (0, 0);
            foreach (var subject in cohort.Subjects)
            {
                var last = double.NaN;
                foreach (var visit in subject.Visits)
                    if (!visit.Markers[q].IsMissing)
                        (all, again, last) = (all + 1, again + (visit.Time == last ? 1 : 0), visit.Time);
            }
            if (again > 0 && 4 * again >= all)
                return true;
        }
        return false;
    }

    private List<Sign> Find(
        ModelSpec spec,
        Func<IEnumerable<string>, bool> isWorthALook,
        Func<List<Survey>, IEnumerable<Sign>> find
    )
    {
        try
        {
            return isWorthALook(files.Names) ? [.. find(Survey.Of(files, spec))] : [];
        }
        catch (InputException)
        {
            // A file that cannot be read at all shows no layout, and has been refused for that.
            return [];
        }
    }
}
