using JointThReg.Report.Plots;
using JointThReg.Specification;

namespace JointThReg.Report;

/// <summary>Ticks in the file's own units, for an axis that is linear in the transformed marker.</summary>
internal static class MarkerTicks
{
    /// <summary>Gives the panels one vertical scale, which shows these transformed values.</summary>
    public static void Fit(MarkerTransform transform, List<double> values, params IEnumerable<Panel> panels)
    {
        var shown = values.FindAll(double.IsFinite);
        var margin = 0.06 * (shown.Max() > shown.Min() ? shown.Max() - shown.Min() : 1);
        var (low, high) = (shown.Min() - margin, shown.Max() + margin);
        foreach (var panel in panels)
        {
            panel.Y.Range(low, high);
            if (transform != MarkerTransform.None)
                panel.Y.Ticks(Of(transform, low, high));
        }
    }

    /// <param name="low">With <paramref name="high"/>, the axis's range after the transform.</param>
    public static List<Tick> Of(MarkerTransform transform, double low, double high)
    {
        var (from, to) = (Undo(transform, low), Undo(transform, high));
        var ticks = new List<Tick>();
        // The roundest come first, and later ones fill the gaps that leave room for a label.
        Offer(0);
        if (transform != MarkerTransform.Sqrt && to > 4 * from)
            foreach (var multiple in (double[])[1, 3])
                for (
                    var power = Math.Min(300, Math.Floor(Math.Log10(to)));
                    power >= Math.Log10(Math.Max(from, 1e-30 * to)) - 1;
                    power--
                )
                    Offer(multiple * Math.Pow(10, power));
        if (ticks.Count < 3)
            PlotAxis.RoundValues(Math.Max(from, 0), to, 7).ForEach(Offer);
        return ticks;

        void Offer(double value)
        {
            var at = transform.Apply(value);
            if (at >= low && at <= high && ticks.All(tick => Math.Abs(tick.Value - at) >= (high - low) / 9))
                ticks.Add(new(at, PlotAxis.Label(value)));
        }
    }

    private static double Undo(MarkerTransform transform, double value) =>
        transform switch
        {
            MarkerTransform.Log => Math.Exp(value),
            MarkerTransform.Log10 => Math.Pow(10, value),
            MarkerTransform.Log1p => Math.Exp(value) - 1,
            MarkerTransform.Sqrt => Math.Pow(Math.Max(value, 0), 2),
            _ => value,
        };
}
