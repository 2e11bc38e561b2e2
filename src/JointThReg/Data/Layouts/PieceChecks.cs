using JointThReg.Data.Tables;
using JointThReg.Specification;

namespace JointThReg.Data.Layouts;

/// <summary>Stops pieces whose values could not be placed, or that no row holds.</summary>
internal static class PieceChecks
{
    public static void RequireTimes(List<PieceCells> pieces, ModelSpec spec, Findings findings)
    {
        var holding = pieces.FindAll(cells =>
            cells.Piece.Markers.Any(name => spec.Markers.Any(marker => marker.Column == name))
        );
        if (spec.Layout.TimeFromNames)
        {
            foreach (var cells in holding.Where(cells => !cells.Piece.IsNumbered))
                Refuse(cells, "The name has no number to give its time.", "Add the visit's time to it.");
            if (
                holding
                    .Where(cells => cells.Piece.Label.Unit is not ("" or "bl"))
                    .DistinctBy(cells => cells.Piece.Label.Unit)
                    .ToList()
                is [var one, var other, ..]
            )
                Refuse(
                    other,
                    $"The number is in another unit than that of {Spelling.Quote(Values(one).Name)}.",
                    "Number all visits in the unit of the event time."
                );
            return;
        }
        foreach (var cells in holding.Where(cells => cells.Times is null))
        {
            var piece = cells.Piece;
            if (!piece.IsNumbered)
                Refuse(
                    cells,
                    $"The file has no column {Spelling.Quote(piece.Time!)} for these values' times.",
                    $"Name the marker's own with its option time=COLUMN. {Spelling.Suggest(piece.Time!, piece.File.Header, "The header has")}"
                );
            else if (
                !pieces.Exists(other =>
                    other.Times is not null
                    && (other.Piece.Label, other.Piece.Time) == (piece.Label, piece.Time)
                )
            )
                Refuse(
                    cells,
                    $"No column is {Spelling.Quote(piece.Time!)} with this visit's number, so its values have no time.",
                    "Add one, or rename this column if it is not a visit. If the numbers are the times, give --time-from-names."
                );
        }

        void Refuse(PieceCells cells, string message, string remedy) =>
            findings.Add("no column of times", Values(cells).Problem(-1, message, remedy));
    }

    /// <summary>Also notes the tests that go unused.</summary>
    public static void RequireTests(List<PieceCells> pieces, Findings findings)
    {
        var tested = pieces.FindAll(cells => cells.Piece.Tests is not null);
        tested.ForEach(cells => cells.Forget());
        List<string> codes =
        [
            .. Cell.Sort(
                tested
                    .Select(cells => cells.Piece.Tests!)
                    .Distinct()
                    .SelectMany(tests => tests.Cells)
                    .Distinct(),
                code => code
            ),
        ];
        foreach (var marker in tested.GroupBy(cells => cells.Piece.Markers[0]))
            if (
                !pieces.Exists(cells =>
                    cells.Piece.Markers.Contains(marker.Key)
                    && (cells.Piece.Tests is null || cells.Codes.Count > 0)
                )
            )
                findings.Add(
                    marker.First().Piece.Tests!,
                    $"No row has the test {Spelling.Quote(marker.Key)}.",
                    Spelling.Suggest(marker.Key, codes, "Name a marker by its code, one of")
                );
        findings.ThrowIfAny();
        if (codes.Except(tested.SelectMany(cells => cells.Codes)).ToList() is [_, ..] unused)
            findings.Notes.Add(
                $"The model does not use the tests {Spelling.List(unused, 10)}, whose rows count as having no marker value."
            );
    }

    private static TextColumn Values(PieceCells cells) => cells.Piece.Select(cells.Piece.Markers[0])!;
}
