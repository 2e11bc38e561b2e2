using System.Text.RegularExpressions;
using JointThReg.Specification;

namespace JointThReg.Data.Tables.DataSets;

/// <summary>Settles whether a column with value labels is read by its labels or by its codes, and tells the user.</summary>
internal sealed partial class LabelledColumn(Variable variable, ColumnUse use, string path)
{
    private const int MostListed = 6;

    /// <summary>The labelled codes that occur.</summary>
    private readonly SortedSet<double> _codes = [];
    private readonly HashSet<double> _missing = [.. use.MissingCodes.Select(Cell.Number).OfType<double>()];
    private bool _hasUnlabelled;

    private string Name => Spelling.Quote(variable.Name);

    public void Count(double code)
    {
        if (variable.Labels.GetValueOrDefault(code) is { } label && !string.IsNullOrWhiteSpace(label))
            _codes.Add(code);
        else
            _hasUnlabelled |= !_missing.Contains(code);
    }

    /// <summary>The codes that are read as text, with that text.</summary>
    public Dictionary<double, string> Shown(Findings findings)
    {
        var labels = DistinctLabels();
        List<double> values =
        [
            .. _codes.Where(code => !IsCode(use.MissingCodes, code) && !IsLabel(use.MissingCodes, code)),
        ];
        // Stata's encode makes such a column of numbers that were text. Its codes are only their ranks.
        var holdsNumbers =
            !_hasUnlabelled
            && 2 * values.Count(code => Cell.Reading(labels[code].Replace(',', '.')) is not null)
                > values.Count;
        var byLabels =
            holdsNumbers
            || use.Role switch
            {
                ColumnRole.Measurement or ColumnRole.Count => false,
                ColumnRole.Event => values.Exists(code => IsLabel(use.Values, code)),
                ColumnRole.Category => true,
                ColumnRole.NamedLevels => use.Levels.Any(level => Cell.Number(level) is null),
                _ => !_hasUnlabelled,
            };
        if (values.Count > 0)
            Explain(byLabels, values, labels, findings);
        var shown = new Dictionary<double, string>();
        foreach (var code in _codes)
        {
            // Whichever way the column is read, a value that the user names takes the form in which they name it.
            string[] named = [.. use.Values, .. use.MissingCodes];
            var asLabel =
                IsLabel(named, code)
                || (
                    byLabels
                    && (
                        holdsNumbers
                            ? !_missing.Contains(code) || Cell.Number(labels[code]) is not null
                            : !IsCode(named, code)
                    )
                );
            if (asLabel)
                shown[code] = labels[code];
            if (
                asLabel != byLabels
                && values.Contains(code)
                && use.Role is ColumnRole.Covariate or ColumnRole.Category or ColumnRole.NamedLevels
            )
                findings.Add(
                    Problem(
                        $"The covariate is read by its {(byLabels ? "labels" : "codes")}, but one of its values is named in the other way.",
                        $"Name it as {Spelling.Quote(byLabels ? labels[code] : Datum.Write(code))}."
                    )
                );
        }
        return shown;

        bool IsLabel(IEnumerable<string> named, double code) =>
            named.Any(text => Cell.Clean(text).Equals(labels[code], StringComparison.OrdinalIgnoreCase));

        static bool IsCode(IEnumerable<string> named, double code) =>
            named.Any(text => Cell.Number(text) == code);
    }

    /// <summary>Two codes with one label stay two levels.</summary>
    private Dictionary<double, string> DistinctLabels()
    {
        var alike = variable.Labels.Values.ToLookup(Cell.Clean, StringComparer.OrdinalIgnoreCase);
        return _codes.ToDictionary(
            code => code,
            code =>
                Cell.Clean(variable.Labels[code]) is var label && alike[label].Count() == 1
                    ? label
                    : $"{label} ({Datum.Write(code)})"
        );
    }

    private void Explain(
        bool byLabels,
        List<double> values,
        Dictionary<double, string> labels,
        Findings findings
    )
    {
        var list =
            string.Join(
                ", ",
                values
                    .Take(MostListed)
                    .Select(code => $"{Datum.Write(code)} is {Spelling.Quote(labels[code])}")
            ) + (values.Count > MostListed ? $" and {values.Count - MostListed:N0} more" : "");
        if (
            !byLabels
            && _hasUnlabelled
            && use.Role is ColumnRole.Measurement or ColumnRole.Covariate or ColumnRole.Unnamed
        )
            findings.Warnings.Add(
                $"{Name} is read as numbers, though some have labels: {list}. If one means missing, name it, as in --missing {ColumnArgument.ForShell($"{variable.Name}={Datum.Write(values[0])}")}."
                    + (
                        use.Role == ColumnRole.Measurement
                            ? ""
                            : $" For a category, name the covariate as {ColumnArgument.ForShell(variable.Name + ":categorical")}."
                    )
            );
        else
            findings.Notes.Add(
                $"{Name} of {Path.GetFileName(path)} is read by its {(byLabels ? "labels" : "codes")}: {list}."
            );
        if (
            use is { Role: ColumnRole.Event, Values: [] }
            && !byLabels
            && labels.TryGetValue(1, out var one)
            && NoEvent().IsMatch(one)
        )
            findings.Add(
                Problem(
                    $"The code 1 would be the event, but its label is {Spelling.Quote(one)}.",
                    $"Name the event's code or label with --event-value: {list}."
                )
            );
    }

    private Problem Problem(string message, string remedy) =>
        new(message, remedy) { File = path, Column = variable.Name };

    [GeneratedRegex(
        @"^\W*\d*\W*((right.)?censor|alive|living|surviv|event.free|(no|not|none|false)\b)",
        RegexOptions.IgnoreCase
    )]
    private static partial Regex NoEvent();
}
