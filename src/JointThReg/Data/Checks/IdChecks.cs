using System.Text.RegularExpressions;
using JointThReg.Data.Columns;
using JointThReg.Data.Readers;
using JointThReg.Data.Tables;
using JointThReg.Specification;

namespace JointThReg.Data.Checks;

/// <summary>Notices when the subjects may not be the ones that the user has in mind.</summary>
internal static partial class IdChecks
{
    /// <summary>In a file read without ids, the columns that might hold them after all.</summary>
    public static List<TextColumn> Candidates(SourceTable data, ColumnFinder finder, ModelColumns columns) =>
        [
            .. data
                .Header.Index()
                .Where(column => column.Item.Length > 0)
                .Where((column, place) => place == 0 || IsIdName(column.Item))
                .Select(column => data.Select(column.Index))
                .Where(column => !finder.IsUsed(column) || columns.Covariates.Contains(column)),
        ];

    public static bool IsIdName(string name) => IdName().IsMatch(name);

    public static void Check(
        Roster roster,
        SourceTable data,
        List<TextColumn> possibleIds,
        ModelColumns columns,
        Findings findings
    )
    {
        if (!roster.HasIds)
        {
            findings.Notes.Add(
                $"There is no column {Spelling.Quote(columns.Spec.Data.Id)}, so each row is a subject."
            );
            if (columns.EventTime is { } eventTime)
                possibleIds.ForEach(column => CheckRepeats(column, eventTime, findings));
            return;
        }

        var alike = roster.Ids.GroupBy(Fold).FirstOrDefault(group => group.Count() > 1);
        if (alike is not null)
            findings.Warnings.Add(
                $"Ids are text, so {Spelling.List([.. alike])} are different subjects. If they are one, spell them alike."
            );
        List<string> absent =
        [
            .. Enumerable.Range(0, roster.Ids.Count).Except(roster.Owners(data)).Select(i => roster.Ids[i]),
        ];
        if (absent.Count > 0)
            findings.Warnings.Add(
                $"{data.File.Name} has no row for {Spelling.Count(absent.Count, "subject")} ({Spelling.List(absent)}), kept without visits."
            );
    }

    /// <summary>A file of visits read as one of subjects would count each subject several times.</summary>
    private static void CheckRepeats(TextColumn column, TextColumn eventTime, Findings findings)
    {
        var groups = column.Cells.Zip(eventTime.Cells).ToLookup(pair => pair.First, pair => pair.Second);
        if (groups.Count == column.Cells.Count || groups.Any(group => group.Distinct().Count() > 1))
            return;
        var message =
            $"{column.Cells.Count:N0} rows share {Spelling.Count(groups.Count, "value")}, each with one event time, as the visits of a subject do.";
        var remedy =
            $"If these are ids, add --id {ColumnArgument.ForShell(column.Name)}; if not, rename the column.";
        if (IsIdName(column.Name))
            findings.Add(column, message, remedy);
        else
            findings.Warnings.Add(
                $"In {Spelling.Quote(column.Name)}, {message} If these are ids, name the column with --id."
            );
    }

    private static string Fold(string id) =>
        (id.EndsWith(".0", StringComparison.Ordinal) ? id[..^2] : id).TrimStart('0').ToUpperInvariant();

    [GeneratedRegex(
        @"^(p|pt|pat|patient|u?subj|subject|participant|person|study|record)?[ ._-]?(id|no|nr|num|number)$|[ ._-]id$|^(patient|subj|subject|participant|person)$",
        RegexOptions.IgnoreCase
    )]
    private static partial Regex IdName();
}
