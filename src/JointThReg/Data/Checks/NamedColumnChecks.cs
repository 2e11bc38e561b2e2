using JointThReg.Data.Columns;
using JointThReg.Data.Layouts;
using JointThReg.Data.Readers;
using JointThReg.Data.Tables;
using JointThReg.Specification;

namespace JointThReg.Data.Checks;

/// <summary>Warns of a column in the model for any reason that would keep <see cref="ColumnChooser"/> from choosing it.</summary>
internal static class NamedColumnChecks
{
    public static void Warn(ModelColumns columns, Roster roster, Findings findings)
    {
        var spec = columns.Spec;
        foreach (var marker in columns.Markers)
            Report(marker.Values, "marker", Profile(marker.Values).DoubtAsMarker());
        var covariates = columns
            .Covariates.Concat(columns.MeanCovariates)
            .Zip(spec.Covariates.Concat(spec.MeanCovariates));
        foreach (var (column, own) in covariates.DistinctBy(pair => pair.First))
        {
            var (profile, isCategory) = (Profile(column), own.Categorical || own.Reference is not null);
            if (!isCategory && profile.HoldsCodes(surely: false))
                findings.Warn(
                    column.Problem(
                        -1,
                        $"{ColumnProfile.CodesDoubt} It is read as a quantity.",
                        profile.CodesRemedy
                    )
                );
            else
                Report(column, "covariate", profile.DoubtAsCovariate(columns));
        }

        ColumnProfile Profile(TextColumn column) =>
            new(column, roster, columns.Origin is null ? columns.Time : null);

        void Report(TextColumn column, string role, string? doubt)
        {
            if (doubt is not null)
                findings.Warn(column.Problem(-1, doubt, $"Check that it is meant as a {role}."));
        }
    }

    /// <summary>Naming any covariate ends the automatic choice, of markers too.</summary>
    /// <param name="asked">The model before any columns were chosen for it.</param>
    public static void WarnOfNoMarkers(ModelSpec asked, SourceTable data, Roster roster, Findings findings)
    {
        if (asked is not { Markers: [], Covariates: [_, ..], DeclinesMarkers: false })
            return;
        const string NoMarkers = "Only covariates are named, so the model has no markers";
        if (data.Rows.Count > roster.Owners(data).Distinct().Count())
            findings.Warnings.Add(
                $"{NoMarkers}, though {data.File.Name} has several rows for a subject. Name them with --marker, or confirm this with --no-markers."
            );
        else
            findings.Notes.Add($"{NoMarkers}.");
        // Not x1, x2 and x3, the usual names of any covariates.
        var names = asked
            .Covariates.Select(covariate => covariate.Column)
            .Where(name => name.Count(char.IsLetter) > 1);
        if (WideForm.Evidence(names, 3) is { } wide)
            findings.Warnings.Add($"{wide} They are taken as covariates. {WideForm.Remedy}");
    }
}
