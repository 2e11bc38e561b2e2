using JointThReg.Data.Checks;
using JointThReg.Data.Layouts;
using JointThReg.Data.Readers;
using JointThReg.Specification;

namespace JointThReg.Data.Columns;

/// <summary>Finds or chooses the model's columns, loads just those, and settles whose each row is.</summary>
/// <param name="read">Reads the same files afresh for another model.</param>
internal sealed class ColumnReader(VisitTables tables, Action<ModelSpec> read, Findings findings)
{
    public (ModelColumns Columns, Roster Roster) Read(ModelSpec spec, string? command, bool toFit)
    {
        var finder = new ColumnFinder(tables, findings, toFit);
        var columns = finder.Find(spec);
        var candidates = spec.ChooseColumns ? ColumnChooser.Candidates(tables.All, finder, findings) : [];
        var possibleIds = tables.HasIds ? [] : IdChecks.Candidates(tables.Visits, finder, columns);
        var past = toFit ? null : new PastEvents(tables, spec.Data, finder);

        tables.Load(columns, findings);
        Respelling.Apply(
            tables,
            columns,
            [
                .. columns.Ids,
                .. possibleIds.Except(candidates).Except(columns.Covariates),
                .. past?.OwnColumns ?? [],
            ],
            findings
        );

        var roster = new Roster(tables.Visits, columns.Ids, findings);
        IdChecks.Check(roster, tables.Visits, possibleIds, columns, findings);
        if (toFit)
            NamedColumnChecks.WarnOfNoMarkers(spec, tables.Visits, roster, findings);
        if (spec.ChooseColumns)
        {
            var suggestion = new Suggestion(columns.Spec, read);
            columns = finder.Find(
                ColumnChooser.Choose(
                    columns,
                    candidates,
                    tables.Visits,
                    roster,
                    command,
                    suggestion,
                    findings
                )
            );
        }
        spec =
            columns.Markers.Count == 0 ? ModelChecks.WithoutVisitRules(columns.Spec, findings) : columns.Spec;
        return (
            columns with
            {
                Spec = new PredictorNames(spec, findings).Resolve(),
                PastEvents = past,
            },
            roster
        );
    }
}
