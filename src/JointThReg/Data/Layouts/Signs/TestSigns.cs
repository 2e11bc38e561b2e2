using JointThReg.Data.Tables;
using JointThReg.Specification;
using MathNet.Numerics.Statistics;

namespace JointThReg.Data.Layouts.Signs;

/// <summary>Notices a row for each test: one column says what was measured, and another has the result.</summary>
internal static class TestSigns
{
    /// <summary>The markers are in no header, and are codes of some column.</summary>
    public static IEnumerable<Sign> OfUnfound(Survey survey, List<Survey> data)
    {
        var spec = survey.Spec;
        var unfound = spec
            .Markers.Select(marker => marker.Column)
            .Where(name => data.TrueForAll(file => file[name] is null))
            .ToList();
        if (spec.Layout.Test is not null || unfound.Count == 0)
            yield break;
        foreach (var tests in survey.Others)
        {
            var rows = Array.FindAll(survey.Rows, row =>
                unfound.Exists(name => name.Equals(tests.Cells[row], StringComparison.OrdinalIgnoreCase))
            );
            var values = survey
                .Others.Where(column => rows.Length > 0 && column != tests && Survey.IsMeasured(column, rows))
                .ToList();
            // The wrong column of numbers would be read without complaint, so it is not guessed.
            if (
                (
                    values.Find(column => LayoutNames.IsValue(column.Name))
                    ?? (values is [var only] ? only : null)
                ) is
                { } value
            )
                yield return Of(survey, tests, value, null);
            else if (values.Count > 0)
                yield return new(
                    Evidence(survey, tests) with
                    {
                        Remedy =
                            $"Give --test {ColumnArgument.ForShell(tests.Name)}, and name the results' column with --value.",
                    },
                    null
                );
        }
    }

    /// <summary>A marker's column, or a likely one where none is named, holds several tests' results.</summary>
    public static IEnumerable<Sign> OfPooled(Survey survey, bool toFit)
    {
        var spec = survey.Spec;
        if (spec.Layout.Test is not null || survey.Ids is null)
            yield break;
        var results = spec.ChooseColumns
            ? survey.Others.Where(column => LayoutNames.IsValue(column.Name))
            : spec.Markers.Select(marker => survey[marker.Column]).OfType<TextColumn>();
        var found =
            from value in results
            let repeats = Repeats(survey, value)
            from tests in survey.Others
            where repeats > 0 || LayoutNames.IsValue(value.Name) || LayoutNames.IsTest(tests.Name)
            let isSure = tests == value ? null : Judge(survey, tests, value, repeats)
            where isSure is not null
            orderby isSure descending, LayoutNames.IsTest(tests.Name) descending, tests.Cells.Max(code =>
                code.Length
            )
            select (Tests: tests, Value: value, IsSure: isSure.Value);
        foreach (var (tests, value, isSure) in found.Take(1))
        {
            var otherwise =
                $"If they all are measurements of one marker, add --pool {ColumnArgument.ForShell(tests.Name)}.";
            if (!isSure || !toFit)
            {
                var evidence = survey.Evidence(
                    $"{Spelling.Quote(value.Name)} would be one marker, though this column tells its rows apart as {Codes(survey, tests)}.",
                    tests
                );
                var remedy = toFit
                    ? $"If those are different tests, give --test {ColumnArgument.ForShell(tests.Name)} --value {ColumnArgument.ForShell(value.Name)}, and their codes as the markers."
                    : $"Keep the rows of the fit's test with --where {ColumnArgument.ForShell(tests.Name + "=CODE")}.";
                yield return new(evidence with { Remedy = remedy }, null)
                {
                    IsDoubt = !isSure,
                    Otherwise = otherwise,
                };
                yield break;
            }
            if (spec.ChooseColumns)
                yield return Of(survey, tests, value, null);
            List<string> codes =
            [
                .. survey
                    .Levels(tests)
                    .Where(level => Survey.IsMeasured(value, level))
                    .OrderByDescending(level => level.Count(value.IsFilled))
                    .Select(level => level.Key),
            ];
            foreach (var count in ((int[])[codes.Count <= 3 ? codes.Count : 2, 1]).Distinct())
                yield return Of(survey, tests, value, [.. codes.Take(count)]) with
                {
                    Otherwise = spec.ChooseColumns ? "" : otherwise,
                };
        }
    }

    private static Sign Of(Survey survey, TextColumn tests, TextColumn value, List<string>? markers)
    {
        var spec = survey.Spec with
        {
            Layout = survey.Spec.Layout with { Test = tests.Name, Value = value.Name },
        };
        return new(
            Evidence(survey, tests),
            markers is null ? spec : Sign.WithMarkers(spec, markers),
            [("--test", tests.Name), ("--value", value.Name), .. Sign.Markers(markers ?? [])]
        );
    }

    private static Problem Evidence(Survey survey, TextColumn tests) =>
        survey.Evidence(
            $"The file has a row for each test ({Codes(survey, tests)}), and different tests' results are not one marker.",
            tests
        );

    private static string Codes(Survey survey, TextColumn tests) =>
        Spelling.List([.. survey.Levels(tests).Select(level => level.Key)]);

    /// <summary>How many of the values are at the time of another of the subject's.</summary>
    private static int Repeats(Survey survey, TextColumn value) =>
        survey[survey.Spec.Data.Time] is { } times && Array.FindAll(survey.Rows, value.IsFilled) is var rows
            ? rows.Length - Survey.Distinct(rows, survey.Ids, times)
            : 0;

    /// <summary>True if the column names tests, false if it may, and null if nothing suggests it.</summary>
    private static bool? Judge(Survey survey, TextColumn tests, TextColumn value, int repeats)
    {
        var rows = Array.FindAll(survey.Rows, row => value.IsFilled(row) && tests.IsFilled(row));
        var (levels, subjects) = (Survey.Distinct(rows, tests), Survey.Distinct(rows, survey.Ids));
        var (series, times) = (Survey.Distinct(rows, survey.Ids, tests), survey[survey.Spec.Data.Time]);
        // Tests are few, subjects have several, and each is measured more than once.
        if (
            levels < 2
            || series == subjects
            || series == rows.Length
            || 10 * rows.Length < 9 * survey.Rows.Count(value.IsFilled)
        )
            return null;
        var separates =
            4 * repeats >= rows.Length
            && 5 * (rows.Length - Survey.Distinct(rows, survey.Ids, times, tests)) <= repeats;
        var (isNamed, isGeneric) = (LayoutNames.IsTest(tests.Name), LayoutNames.IsValue(value.Name));
        var isCode = isNamed || Cell.Number(tests.Cells[rows[0]]) is null || 10 * levels <= series;
        if (isNamed && (isGeneric || separates))
            return true;
        var areApart = isCode && AreApart(rows.GroupBy(row => tests.Cells[row]), value);
        return separates && areApart ? true
            : (separates && Cell.Number(tests.Cells[rows[0]]) is null)
            || (areApart && (isNamed || (isGeneric && 2 * series <= rows.Length)))
                ? false
            : null;
    }

    /// <summary>Whether the middle halves of some two levels' values do not overlap.</summary>
    private static bool AreApart(IEnumerable<IEnumerable<int>> levels, TextColumn value)
    {
        const int Fewest = 10;
        var numbers = levels
            .Select(rows => rows.Select(row => Survey.Number(value, row)).OfType<double>().ToList())
            .Where(own => own.Count >= Fewest)
            .ToList();
        return numbers.Count > 1
            && numbers.Min(own => own.UpperQuartile()) < numbers.Max(own => own.LowerQuartile());
    }
}
