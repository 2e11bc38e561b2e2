using System.Globalization;

namespace JointThReg.Draws;

/// <summary>A column of the Stan CSV that we write.</summary>
/// <param name="Source">The index of the variable that it shows; −1 if it shows <paramref name="Constant"/>.</param>
/// <param name="IsStructural">It is no parameter of its own, and only fills out an array.</param>
internal sealed record StanColumn(string Header, int Source, double Constant, bool IsStructural)
{
    /// <summary>Each marker's correlation matrix, of which only the cells above the diagonal are variables.</summary>
    private const string WithinMarker = "Omega";

    /// <summary>That of all the markers' terms. Its variables are the cells above the diagonal that no Omega has.</summary>
    private const string AllTerms = "Rho";

    public double In(double[] row) => Source < 0 ? Constant : row[Source];

    /// <summary>Whole arrays, each in one piece with its first index fastest, as Stan's readers need them.</summary>
    public static IReadOnlyList<StanColumn> Of(IReadOnlyList<string> names)
    {
        var sources = names.Index().ToDictionary(name => StanCsv.Column(name.Item), name => name.Index);
        var columns = new List<StanColumn>();
        foreach (
            var family in names.Select(name => StanCsv.Column(name).Split('.')).GroupBy(parts => parts[0])
        )
        {
            var sizes = new int[family.First().Length - 1];
            foreach (var parts in family)
                for (var d = 0; d < sizes.Length; d++)
                    sizes[d] = Math.Max(sizes[d], int.Parse(parts[d + 1], CultureInfo.InvariantCulture));
            if ((family.Key, sizes.Length) is (WithinMarker, 3) or (AllTerms, 2))
                sizes[^2] = sizes[^1] = Math.Max(sizes[^2], sizes[^1]);
            columns.AddRange(Cells(sizes).Select(cell => At(family.Key, cell, sources)));
        }
        return columns;
    }

    private static StanColumn At(string family, int[] cell, Dictionary<string, int> sources)
    {
        var header = string.Join('.', [family, .. cell.Select(index => $"{index}")]);
        if (sources.TryGetValue(header, out var source))
            return new(header, source, 0, false);
        return (family, cell) switch
        {
            (WithinMarker, [var q, var p, var r]) => new(
                header,
                sources.GetValueOrDefault($"{family}.{q}.{r}.{p}", -1),
                p == r ? 1 : 0,
                true
            ),
            (AllTerms, [var j, var k]) => new(
                header,
                TermCorrelation(Math.Min(j, k), Math.Max(j, k), sources),
                j == k ? 1 : 0,
                true
            ),
            _ => new(header, -1, 0, true),
        };
    }

    /// <summary>The variable that is the correlation of terms j ≤ k; −1 if there is none.</summary>
    private static int TermCorrelation(int j, int k, Dictionary<string, int> sources)
    {
        if (sources.TryGetValue($"{AllTerms}.{j}.{k}", out var source))
            return source;
        // A marker's terms are its random effects, each of which has a sigma, and then its variability.
        for (var q = 1; j > 0; q++)
        {
            var terms = 1;
            while (sources.ContainsKey($"sigma.{q}.{terms}"))
                terms++;
            if (j <= terms)
                return sources.GetValueOrDefault($"{WithinMarker}.{q}.{j}.{k}", -1);
            (j, k) = (j - terms, k - terms);
        }
        return -1;
    }

    private static IEnumerable<int[]> Cells(int[] sizes) =>
        sizes is [.. var faster, var slowest]
            ? Enumerable
                .Range(1, slowest)
                .SelectMany(last => Cells(faster).Select(int[] (cell) => [.. cell, last]))
            :
            [
                [],
            ];
}
