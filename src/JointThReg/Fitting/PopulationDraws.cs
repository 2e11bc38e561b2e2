using JointThReg.Draws;
using JointThReg.Model.Parameters;

namespace JointThReg.Fitting;

/// <summary>The draws of every chain, one chain after another, as population parameters.</summary>
internal sealed class PopulationDraws
{
    private readonly ModelShape _shape;
    private readonly List<(double[] Row, int[] Columns)> _draws = [];

    /// <summary>Matches columns by name, so their order in the chains does not matter.</summary>
    public PopulationDraws(ModelShape shape, IReadOnlyList<ChainDraws> chains)
    {
        _shape = shape;
        foreach (var chain in chains)
        {
            var positions = chain.Names.Index().ToDictionary(name => name.Item, name => name.Index);
            int[] columns = [.. shape.Variables.Select(variable => positions[variable.Name])];
            _draws.AddRange(chain.Rows.Select(row => (row, columns)));
        }
    }

    public int Count => _draws.Count;

    public Population this[int index]
    {
        get
        {
            var (row, columns) = _draws[index];
            return new Population(_shape, Array.ConvertAll(columns, column => row[column]));
        }
    }

    /// <summary>At most <paramref name="count"/> draws, evenly spaced.</summary>
    public Population[] Thin(int count) => [.. ThinnedPlaces(count).Select(place => this[place])];

    public IEnumerable<int> ThinnedPlaces(int count)
    {
        var kept = Math.Min(count, Count);
        return Enumerable.Range(0, kept).Select(i => (int)((i + 0.5) * Count / kept));
    }

    /// <summary>Each parameter's posterior mean.</summary>
    public Population Mean() =>
        new(
            _shape,
            [.. _shape.Variables.Select((_, k) => _draws.Average(draw => draw.Row[draw.Columns[k]]))]
        );
}
