using JointThReg.Model.Parameters;

namespace JointThReg.Analysis.Curves;

/// <summary>Divides a cohort into ever more groups, each time halving the one whose event times differ most.</summary>
internal sealed class CovariateGrouping
{
    private readonly List<CovariateGroup> _uniform = [];
    private readonly PriorityQueue<(CovariateGroup Group, Func<double[], double> Score), double> _mixed =
        new();
    private readonly List<Func<double[], double>> _scores = [];

    /// <param name="draws">A few draws, which say how the covariates matter.</param>
    /// <param name="time">A typical event time, from the origin.</param>
    public CovariateGrouping(double[][] rows, IReadOnlyList<Population> draws, double time)
    {
        // A design row acts through log y0, and through the process's mean position in SDs at a typical time.
        foreach (var draw in draws)
        {
            _scores.Add(row => draw.LogStartAt(row));
            _scores.Add(row =>
                double.Asinh((Math.Exp(draw.LogStartAt(row)) + draw.DriftAt(row) * time) / Math.Sqrt(time))
            );
        }
        Add(rows);
    }

    /// <summary>Whether each group's subjects are all alike, so that more groups would change nothing.</summary>
    public bool IsExact => _mixed.Count == 0;

    public IReadOnlyList<CovariateGroup> Groups =>
        [.. _uniform, .. _mixed.UnorderedItems.Select(item => item.Element.Group)];

    /// <summary>Makes half as many groups again.</summary>
    public void Refine()
    {
        for (var splits = (_uniform.Count + _mixed.Count + 1) / 2; splits > 0 && !IsExact; splits--)
        {
            var (group, score) = _mixed.Dequeue();
            var mean = group.Rows.Average(score);
            var halves = group.Rows.ToLookup(row => score(row) > mean);
            if (halves.Count == 1)
                _uniform.Add(group);
            else
                foreach (var half in halves)
                    Add([.. half]);
        }
    }

    private void Add(double[][] rows)
    {
        var group = new CovariateGroup(rows);
        var (score, squares) = _scores
            .Select(score => (score, Squares: SumOfSquares(rows, score)))
            .MaxBy(s => s.Squares);
        if (squares > 1e-16)
            _mixed.Enqueue((group, score), -squares);
        else
            _uniform.Add(group);
    }

    private static double SumOfSquares(double[][] rows, Func<double[], double> score)
    {
        var values = Array.ConvertAll(rows, row => score(row));
        var mean = values.Average();
        return values.Sum(value => (value - mean) * (value - mean));
    }
}
