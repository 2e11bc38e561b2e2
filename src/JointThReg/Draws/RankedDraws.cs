namespace JointThReg.Draws;

/// <summary>One variable's draws, sorted once for its quantiles and for both rank normalisations.</summary>
internal sealed class RankedDraws
{
    private readonly NormalScores _scores;
    private readonly double[] _sortedSplit;
    private readonly int[] _places;

    /// <param name="draws">Chains of equal length, one after another, without NaN.</param>
    /// <param name="scores">For as many values as the split chains have.</param>
    public RankedDraws(double[] draws, int chains, NormalScores scores)
    {
        _scores = scores;
        Split = SplitChains.Of(draws, chains);
        _sortedSplit = [.. Split.Values];
        _places = [.. Enumerable.Range(0, _sortedSplit.Length)];
        Array.Sort(_sortedSplit, _places);
        Normalised = Split with { Values = scores.Of(_sortedSplit, _places) };
        Sorted = _sortedSplit.Length == draws.Length ? _sortedSplit : WithMiddleDraws(draws, chains);
    }

    /// <summary>All the draws, ascending.</summary>
    public double[] Sorted { get; }

    public SplitChains Split { get; }

    /// <summary>The normal scores of the split draws.</summary>
    public SplitChains Normalised { get; }

    /// <summary>The normal scores of the split draws' distances from the median; null if that is not finite.</summary>
    public SplitChains? Folded()
    {
        var median = Quantile.OfSorted(Sorted, 0.5);
        if (!double.IsFinite(median))
            return null;

        // Walking outwards from the median meets the distances in order, which saves a second sort.
        var count = _sortedSplit.Length;
        var (distances, places) = (new double[count], new int[count]);
        var above = 0;
        while (above < count && _sortedSplit[above] < median)
            above++;
        for (int i = 0, below = above - 1; i < count; i++)
        {
            var takeBelow =
                above == count || (below >= 0 && median - _sortedSplit[below] < _sortedSplit[above] - median);
            var next = takeBelow ? below-- : above++;
            (distances[i], places[i]) = (Math.Abs(_sortedSplit[next] - median), _places[next]);
        }
        return Split with { Values = _scores.Of(distances, places) };
    }

    /// <summary>Chains of odd length lose their middle draws in the split, but quantiles count them.</summary>
    private double[] WithMiddleDraws(double[] draws, int chains)
    {
        var length = draws.Length / chains;
        var sorted = new List<double>(draws.Length);
        sorted.AddRange(_sortedSplit);
        for (var c = 0; c < chains; c++)
        {
            var middle = draws[c * length + length / 2];
            var place = sorted.BinarySearch(middle);
            sorted.Insert(place < 0 ? ~place : place, middle);
        }
        return [.. sorted];
    }
}
