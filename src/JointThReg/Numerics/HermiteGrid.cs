using System.Collections.Concurrent;
using MathNet.Numerics.LinearAlgebra;

namespace JointThReg.Numerics;

/// <summary>A product Gauss–Hermite rule, whose nodes suit a standard normal.</summary>
/// <param name="Nodes">Heaviest first. The weights integrate f(x)/(2π)^(d/2) itself, not f times the normal density.</param>
internal sealed record HermiteGrid((double[] Point, double LogWeight)[] Nodes)
{
    private static readonly ConcurrentDictionary<(int Dimensions, int Order), HermiteGrid> _known = new();

    public static HermiteGrid Of(int dimensions, int order) =>
        _known.GetOrAdd((dimensions, order), key => Build(key.Dimensions, key.Order));

    /// <summary>From the eigenvectors of the Jacobi matrix (Golub and Welsch 1969).</summary>
    private static HermiteGrid Build(int dimensions, int order)
    {
        var jacobi = Matrix<double>
            .Build.Dense(order, order, (i, j) => Math.Abs(i - j) == 1 ? Math.Sqrt(Math.Max(i, j)) : 0)
            .Evd(Symmetricity.Symmetric);
        (double[] Point, double LogWeight)[] nodes = [([], 0)];
        for (var d = 0; d < dimensions; d++)
            nodes =
            [
                .. from node in nodes
                from i in Enumerable.Range(0, order)
                select (
                    (double[])[.. node.Point, jacobi.EigenValues[i].Real],
                    node.LogWeight + 2 * Math.Log(Math.Abs(jacobi.EigenVectors[0, i]))
                ),
            ];
        return new([
            .. nodes
                .OrderByDescending(node => node.LogWeight)
                .Select(node => node with { LogWeight = node.LogWeight + 0.5 * node.Point.Sum(x => x * x) }),
        ]);
    }
}
