using JointThReg.Data.Layouts;
using JointThReg.Data.Readers;
using JointThReg.Data.Tables;
using JointThReg.Specification;

namespace JointThReg.Data.Columns;

/// <summary>Chooses markers and covariates when the user has named none, and refuses rather than guess.</summary>
internal static class ColumnChooser
{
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
                doubts.Add(profile.Column.Problem(-1, doubt, "Name it yourself if the model needs it."));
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
        if (markers.Count > ModelSpec.MaxMarkers)
            doubts.Add(TooMany(markers, "markers", ModelSpec.MaxMarkers));
        if (covariates.Count > MostCovariates)
            doubts.Add(TooMany(covariates, "covariates", MostCovariates));
        command ??= $"jthr fit {ColumnArgument.ForShell(data.Path)}";
        if (doubts.Count > 0)
            throw new InputException([.. doubts, Suggestion(command, markers, covariates)]);
        if (markers.Count == 0 && columns.Spec.Data.NoEvent)
            throw UserFile.Refuse(
                data.Path,
                "No column varies within subjects, so there is no marker to fit.",
                "Check --id and --time."
            );

        findings.Notes.Add($"{Chose} as markers: {Show(markers)}; as covariates: {Show(covariates)}.");
        return columns.Spec with
        {
            Markers = [.. markers.Select(name => new MarkerSpec(name))],
            Covariates = [.. covariates.Select(name => new CovariateSpec(name))],
            ChooseColumns = false,
        };

        Problem TooMany(List<string> names, string what, int most) =>
            new(
                $"{names.Count} columns could be {what}: {Show(names)}.",
                $"No more than {most} are chosen for you."
            )
            {
                File = data.Path,
            };
    }

    private static string Show(List<string> names) =>
        names.Count == 0 ? "none" : Spelling.List(names, MostColumns);

    private static Problem Suggestion(string command, List<string> markers, List<string> covariates)
    {
        var flags = string.Join(
            ' ',
            Flags("--marker", markers.Take(2)).Concat(Flags("--covariate", covariates.Take(MostCovariates)))
        );
        return new Problem(
            "No marker or covariate was named, and the choice is not clear.",
            $"Name them; a command to start from: {command} {(flags.Length == 0 ? "--no-markers" : flags)}"
        );

        static IEnumerable<string> Flags(string flag, IEnumerable<string> names) =>
            names.Select(name => $"{flag} {ColumnArgument.ForShell(ColumnArgument.For(name))}");
    }
}
