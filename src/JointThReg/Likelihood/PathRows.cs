using JointThReg.Data;
using JointThReg.Numerics;
using JointThReg.Specification;

namespace JointThReg.Likelihood;

/// <summary>
/// A block's paths of the time-varying covariates, as each subject's distinct rows of values and the time spent at each up to
/// some readings of the clock: the event or censoring time, an interval's lower end, the entry, and then each <see cref="TimeNode"/>.
/// </summary>
/// <param name="Values">Rows × columns.</param>
/// <param name="Spans">Readings × rows.</param>
/// <param name="Current">Readings × columns: the values that act at the reading.</param>
internal readonly record struct PathRows(int Rows, LaneArray Values, LaneArray Spans, LaneArray Current)
{
    public const int End = 0,
        Lower = 1,
        Entry = 2,
        FirstNode = 3;

    /// <param name="nodes">By node and then lane, its time.</param>
    public static PathRows Of(Subject[] subjects, double[][] nodes, int columns, LaneArena arena)
    {
        var distinct = Array.ConvertAll(subjects, subject =>
            subject.Path.Select(stretch => new ValueList<double>(stretch.Values)).Distinct().ToList()
        );
        var (rows, readings) = (distinct.Max(own => own.Count), FirstNode + nodes.Length);
        var built = new PathRows(
            rows,
            arena.Take(rows * columns),
            arena.Take(readings * rows),
            arena.Take(readings * columns)
        );
        foreach (var (lane, subject) in subjects.Index())
        {
            foreach (var (row, values) in distinct[lane].Index())
                Set(built.Values.From(row * columns), lane, values);
            double[] times =
            [
                subject.Time,
                subject.Lower ?? 0,
                subject.Entry,
                .. nodes.Select(node => node[lane]),
            ];
            foreach (var (reading, time) in times.Index())
            {
                Set(built.Current.From(reading * columns), lane, subject.Path.At(time));
                foreach (var (values, length) in subject.Path.Until(time))
                    built.Spans.At(reading * rows + distinct[lane].IndexOf(new(values)), lane) += length;
            }
        }
        return built;
    }

    private static void Set(LaneArray row, int lane, IEnumerable<double> values)
    {
        foreach (var (k, value) in values.Index())
            row.At(k, lane) = value;
    }
}
