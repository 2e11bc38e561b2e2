using JointThReg.Data.Layouts;
using JointThReg.Data.Readers;
using JointThReg.Data.Tables;
using JointThReg.Specification;

namespace JointThReg.Data.Columns;

/// <summary>Chooses markers and covariates when the user has named none, and refuses rather than guess.</summary>
internal static class ColumnChooser
{
    /// <summary>A model may have more, but so many are more likely to be every column of a file than a choice.</summary>
    private const int MostMarkers = 6;

    public const string Chose = "No marker or covariate was named. Chose";

    private const int MostCovariates = 10;
    private const int MostColumns = 100;

    /// <summary>Every named column that has no role yet.</summary>
    public static List<TextColumn> Candidates(SourceTable[] tables, ColumnFinder finder, Findings findings)
    {
        if (tables.FirstOrDefault(table => table.Header.Count > MostColumns) is { } wide)
            throw UserFile.Refuse(
                wide.Path,
                $"{wide.Header.Count:N0} columns are too many to choose from.",
                "Name the model's with --marker and --covariate."
            );
        return
        [
            .. tables
                .SelectMany(table =>
                    table.Header.Where(name => name.Length > 0).Select(name => table.Select(name, findings))
                )
                .OfType<TextColumn>()
                .Where(column => !finder.IsUsed(column)),
        ];
    }

    public static ModelSpec Choose(
        ModelColumns columns,
        List<TextColumn> candidates,
        SourceTable data,
        Roster roster,
        string? command,
        Suggestion suggestion,
        Findings findings
    )
    {
        findings.ThrowIfAny();
        var time = data.Has(columns.Spec.Data.Time) ? data.Select(columns.Spec.Data.Time, findings) : null;
        time = time is not null && candidates.Remove(time) ? time : null;
        var profiles = candidates
            .Where(column => !column.Cells.All(Cell.IsMissing))
            .Select(column => new ColumnProfile(column, roster, columns.Origin is null ? time : null))
            .Where(profile => profile.Varies || !columns.Spec.Data.NoEvent)
            .ToList();
        var doubts = new List<Problem>();
        var (markers, covariates) = (new List<string>(), new List<string>());
        foreach (var profile in profiles)
        {
            if (profile.Doubt(columns) is { } doubt)
                doubts.Add(
                    profile.Column.Problem(
                        -1,
                        doubt,
                        doubt == ColumnProfile.CodesDoubt
                            ? profile.CodesRemedy
                            : "Name it yourself if the model needs it."
                    )
                );
            else
                (profile.Varies ? markers : covariates).Add(profile.Column.Name);
        }
        if (time is null && markers.Count == 0 && WideForm.Evidence(covariates, 3) is { } wide)
            findings.Warnings.Add($"{wide} They are taken as covariates. {WideForm.Remedy}");
        if (time is not null && markers.Count == 0)
            doubts.Add(
                time.Problem(
                    -1,
                    "There is a visit time, but no marker that varies within subjects.",
                    "Check --id."
                )
            );
        if (markers.Count > MostMarkers)
            doubts.Add(TooMany(markers, "markers", MostMarkers));
        if (covariates.Count > MostCovariates)
            doubts.Add(TooMany(covariates, "covariates", MostCovariates));
        command ??= $"jthr fit {ColumnArgument.ForShell(data.Path)}";
        if (doubts.Count > 0)
            throw new InputException([.. doubts, .. Suggest(command)]);
        if (markers.Count == 0 && columns.Spec.Data.NoEvent)
            throw UserFile.Refuse(
                data.Path,
                "No column varies within subjects, so there is no marker to fit.",
                "Check --id and --time."
            );

        findings.Notes.Add($"{Chose} as markers: {Show(markers)}; as covariates: {Show(covariates)}.");
        return With(columns.Spec, markers, covariates);

        // A doubtful column will do as a marker if the user's options name it, or need a marker and there is no other.
        IEnumerable<Problem> Suggest(string start)
        {
            var doubtful = profiles.FindAll(profile =>
                profile.Varies && !markers.Contains(profile.Column.Name)
            );
            var clock = data.Has(columns.Spec.Data.Time)
                ? null
                : doubtful
                    .Where(profile => profile.Column.Table == data && profile.IsClock)
                    .OrderBy(profile => !NameHints.IsTime(profile.Column.Name))
                    .FirstOrDefault()
                    ?.Column.Name;
            var needsOne =
                markers.Count == 0 && (columns.Spec.Data.NoEvent || columns.Spec.Sample.CensorAtLastVisit);
            var spares = doubtful
                .OrderBy(profile => profile.IsClock)
                .Select(profile => profile.Column.Name)
                .Where(name => name != clock && (needsOne || Suggestion.Mentions(columns.Spec, name)));
            return suggestion.For(
                start,
                [.. markers, .. spares],
                [.. covariates.Take(MostCovariates)],
                clock
            );
        }

        Problem TooMany(List<string> names, string what, int most) =>
            new(
                $"{names.Count} columns could be {what}: {Show(names)}.",
                $"No more than {most} are chosen for you."
            )
            {
                File = data.Path,
            };
    }

    public static ModelSpec With(ModelSpec spec, List<string> markers, List<string> covariates) =>
        spec with
        {
            Markers = [.. markers.Select(name => new MarkerSpec(name))],
            Covariates = [.. covariates.Select(name => new CovariateSpec(name))],
            ChooseColumns = false,
        };

    private static string Show(List<string> names) =>
        names.Count == 0 ? "none" : Spelling.List(names, MostColumns);
}
