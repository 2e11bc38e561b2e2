namespace JointThReg.Report.Plots;

/// <summary>A grid of panels, drawn as one SVG image that is as wide as a printed page.</summary>
/// <param name="Name">The file's name and the id in a page: ours, never the user's text.</param>
internal sealed record Figure(string Name, string Title, string Caption, IReadOnlyList<Panel> Panels)
{
    public const double Width = 720;

    private const double Margin = 4;

    public int Columns { get; init; } = 1;

    /// <summary>With its axes, without its title and legend.</summary>
    public double PanelHeight { get; init; } = 180;

    /// <summary>A legend that all panels share.</summary>
    public IReadOnlyList<KeyEntry> Key { get; init; } = [];

    /// <summary>A warning to draw above it.</summary>
    public string? Stamp { get; init; }

    /// <summary>The width below which its labels would crowd out its data.</summary>
    public double LeastWidth => Panels.Chunk(Columns).Max(row => 160 * row.Sum(panel => panel.Share)) + 80;

    /// <summary>Splits a figure that would not fit on a page. Later parts are named NAME-2, NAME-3 and so on.</summary>
    public IEnumerable<Figure> InParts(int rows) =>
        Panels
            .Chunk(rows * Columns)
            .Select(
                (panels, i) =>
                    i == 0
                        ? this with
                        {
                            Panels = panels,
                        }
                        : this with
                        {
                            Name = $"{Name}-{i + 1}",
                            Title = $"{Title}, continued",
                            Caption = "",
                            Panels = panels,
                        }
            );

    /// <summary>Serves as a file and inside a page.</summary>
    public string ToSvg()
    {
        var canvas = new SvgCanvas(Name);
        return canvas.ToSvg(Title, Width, Draw(canvas, Width));
    }

    /// <returns>The height that it took.</returns>
    public double Draw(Canvas canvas, double width)
    {
        var top = Margin;
        if (Stamp is not null)
        {
            canvas.Write(Margin, top, Stamp, bold: true);
            top += PlotText.LineHeight + Margin;
        }
        top += KeyLayout.Draw(canvas, Key, Margin, top, width - 2 * Margin) + (Key.Count > 0 ? 4 : 0);
        foreach (var row in Panels.Chunk(Columns))
            top = DrawRow(canvas, row, top, width) + 2 * Margin;
        return top - Margin;
    }

    private double DrawRow(Canvas canvas, Panel[] row, double top, double width)
    {
        var unit = width / (row.Sum(panel => panel.Share) + Columns - row.Length);
        var (left, plotTop) = (0.0, top);
        foreach (var panel in row)
        {
            var (y, room) = (top, unit * panel.Share - 3 * Margin);
            foreach (var line in panel.Title == "" ? [] : PlotText.Wrap(panel.Title, room, 3, bold: true))
            {
                canvas.Write(left + Margin, y, line, bold: true);
                y += PlotText.LineHeight;
            }
            plotTop = Math.Max(
                plotTop,
                y + 1 + KeyLayout.Draw(canvas, panel.Key, left + Margin, y + 1, room)
            );
            left += unit * panel.Share;
        }
        left = 0;
        foreach (var panel in row)
        {
            panel.Draw(canvas, new(left, plotTop, unit * panel.Share, PanelHeight));
            left += unit * panel.Share;
        }
        return plotTop + PanelHeight + row.Max(panel => panel.AtRisk?.Height ?? 0);
    }
}
