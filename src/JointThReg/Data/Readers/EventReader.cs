using JointThReg.Data.Columns;
using JointThReg.Data.Tables;
using JointThReg.Specification;

namespace JointThReg.Data.Readers;

/// <summary>Reads who had the event, and tells the user of any code that may not mean what it is taken for.</summary>
internal sealed class EventReader(TextColumn column, DataSpec data, Findings findings)
{
    private const int MostCodes = 10;

    private readonly EventCodes _codes = new(column, data.AnyEventValues);

    /// <summary>The number of subjects with each code, in sorted order.</summary>
    private readonly OrderedDictionary<string, int> _counts = [];

    private string Flag => data.Causes is [] ? "--event-value" : "--cause";

    private string Name => Spelling.Quote(column.Name);

    /// <summary>After <see cref="Read"/>: the codes that count as censored, and may be competing events.</summary>
    public List<string> Rivals { get; private set; } = [];

    /// <returns>For each subject the cause of the event, which is 0 in a model without causes; null for none.</returns>
    public int?[] Read(Roster roster, Func<int, bool> mayLack)
    {
        var rows = roster.ValueRows(
            column,
            "Give the subject's final status on all of their rows, or on just one.",
            "Fill it in, or remove the subject.",
            mayLack
        );
        var counts = rows.Where(row => row >= 0).CountBy(row => column.Cells[row]);
        foreach (var (code, count) in Cell.Sort(counts, pair => pair.Key))
            _counts[code] = count;

        var events = _counts.Keys.Where(_codes.IsEvent).ToHashSet();
        if (_counts.Count > 0 && _codes.Named.Count == 0)
            CheckUnnamed(events);
        else if (_counts.Count > 0)
            CheckNamed([.. _counts.Keys.Except(events)]);
        var causes = CausesOf(events);
        return
        [
            .. rows.Select(row =>
                row >= 0 && causes.TryGetValue(column.Cells[row], out var cause) ? cause : (int?)null
            ),
        ];
    }

    private Dictionary<string, int> CausesOf(HashSet<string> events)
    {
        var causes = CauseSpec
            .Of(data)
            .ConvertAll(cause => (cause.Name, Codes: new EventCodes(column, cause.Codes)));
        foreach (var code in events)
            if (causes.FindAll(cause => cause.Codes.IsEvent(code)) is [var one, var other, ..])
                findings.Add(
                    column,
                    $"The code {Spelling.Quote(code)} is both {Spelling.Quote(one.Name)} and {Spelling.Quote(other.Name)}.",
                    "Give each code to one --cause."
                );
        return events.ToDictionary(
            code => code,
            code => Math.Max(0, causes.FindIndex(cause => cause.Codes.IsEvent(code)))
        );
    }

    private void CheckUnnamed(HashSet<string> events)
    {
        var isReversed = NameHints.MeansNoEvent(column.Name);
        var no = _counts.Keys.FirstOrDefault(code => Cell.Truth(code) == false || code is "N" or "n");
        var reverse = $"--event-value {ColumnArgument.ForShell(no ?? "0")}";
        if (_counts.Keys.FirstOrDefault(code => Cell.Truth(code) is null) is { } other)
            findings.Add(
                column,
                $"The event's codes are {Spelling.List(_counts.Keys)}, and not 0/1, TRUE/FALSE or yes/no.",
                isReversed && no is not null
                    ? $"By the column's name {no} is the event, and the other codes mean censored: if so, add {reverse}."
                    : "Name the code of the event with --event-value, or several as in 1,2; every other code then means censored.",
                column.Cells.IndexOf(other)
            );
        else if (isReversed)
        {
            var yes = ColumnArgument.ForShell(events.FirstOrDefault() ?? "1");
            var asRead = events.Sum(code => _counts[code]);
            var doubt = column.Problem(
                -1,
                $"The event may be reversed: the column's name says that {yes} means no event. "
                    + $"With {yes} as the event there are {Spelling.Count(asRead, "event")}, and with {no ?? "0"} there are {_counts.Values.Sum() - asRead:N0}.",
                $"Add {reverse} to follow the name, or --event-value {yes} to confirm that {yes} is the event."
            );
            if (NameHints.IsCdiscCensoring(column.Name))
                findings.Add(doubt);
            else
                findings.Suspect(
                    doubt with
                    {
                        Remedy = $"It is read with {yes} as the event. {doubt.Remedy}",
                    }
                );
        }
    }

    private void CheckNamed(List<string> others)
    {
        var absent = _codes.Named.Where(code => !_counts.Keys.Any(cell => Cell.Matches(cell, code))).ToList();
        if (others.Count == _counts.Count)
        {
            findings.Add(
                column,
                $"There are no events: no subject has the code {Spelling.List(absent)}.",
                Spelling.Suggest(absent[0], others, $"Give {Flag} one of")
            );
            return;
        }
        foreach (var code in absent)
            findings.Warnings.Add(
                $"No subject has the event's code {Spelling.Quote(code)} in {Name}. {Spelling.Suggest(code, _counts.Keys, "Its codes are")}"
            );
        foreach (var code in _codes.Named.Except(absent).Where(NameHints.MeansNoEvent))
            findings.Warnings.Add(
                $"In {Name}, {Spelling.Quote(code)} is named as the event, though it reads as having none. Check {Flag}."
            );
        var unknown = others.FindAll(code => MissingWords.Matches(code, _counts.Keys));
        if (unknown.Count > 0)
            findings.Warnings.Add(
                $"In {Name}, {Counted(unknown)} seems to mean that the outcome is not known, and counts as censored. "
                    + "That is right only if the time is the last at which the subject was known to be event-free."
            );
        if (others.Count >= 2)
            Explain(others, [.. others.Except(unknown)]);
    }

    /// <summary>Every other code means censored, a mistyped one too, so the user is shown them.</summary>
    private void Explain(List<string> others, List<string> known)
    {
        var sentence =
            $"In {Name}, {string.Join(" or ", _codes.Named.Select(Spelling.Quote))} is the event; these count as censored: {Counted(others)}.";
        var rivals = known.FindAll(code => Cell.Number(code) != 0 && !NameHints.MeansNoEvent(code));
        if (known.Count >= 2 && rivals.Count > 0 && !NameHints.MeansNoEvent(column.Name))
            Rivals = rivals;
        if (Rivals.Count > 0)
            sentence +=
                $" If {(rivals.Count > 1 ? "any of " : "")}{Spelling.List(rivals)} is a competing event, the curves and medians describe a world without it, "
                + "and overstate the risk that subjects really have: name each cause with --cause NAME=CODE.";
        var isOdd =
            others.Count > MostCodes
            || others.Exists(code => Cell.Number(code) is null != Cell.Number(_codes.Named[0]) is null);
        (isOdd ? findings.Warnings : findings.Notes).Add(sentence);
    }

    private string Counted(List<string> codes) =>
        string.Join(
            ", ",
            codes
                .Take(MostCodes)
                .Select(code => $"{Spelling.Quote(code)} ({Spelling.Count(_counts[code], "subject")})")
        ) + (codes.Count > MostCodes ? $" and {codes.Count - MostCodes:N0} more codes" : "");
}
