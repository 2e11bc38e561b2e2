using JointThReg.Model.Event;
using JointThReg.Model.Parameters;
using MathNet.Numerics.LinearAlgebra;

namespace JointThReg.Simulation;

/// <summary>The [[Rho]] tables of a design file: the correlations of the markers' terms that no Omega has.</summary>
internal static class CovarianceDesign
{
    /// <param name="truth">Has its Omegas already. A pair that no table names stays at 0.</param>
    public static void Read(DesignTable root, Population truth)
    {
        List<EventTerm> terms = [.. truth.Shape.Terms.Take(truth.Shape.Subject.MarkerTerms)];
        var names = terms.ConvertAll(term => term.Name);
        var seen = new HashSet<(int, int)>();
        foreach (var table in root.Tables("Rho"))
        {
            var named = table.Only("terms", "value").Names("terms");
            if (named.Except(names).FirstOrDefault() is { } unknown)
                throw table.Fault(
                    "terms",
                    $"has '{unknown}', which is not a marker's term",
                    Spelling.Suggest(unknown, names)
                );
            if (named.Select(name => names.IndexOf(name)).Order().ToArray() is not [var j, var k] || j == k)
                throw table.Fault("terms", "is not a pair", "Name two different terms.");
            if ((terms[j].Kind, terms[j].Source) == (terms[k].Kind, terms[k].Source))
                throw table.Fault(
                    "terms",
                    "names two random effects of one marker",
                    "Give their correlation in the marker's 'Omega'."
                );
            if (!seen.Add((j, k)))
                throw table.Fault("terms", "repeats a pair", "Keep one.");
            truth.Rho[j, k] = table.Number("value", MarkerDesign.Correlation);
        }
        if (seen.Count > 0 && Whole(truth).Evd(Symmetricity.Symmetric).EigenValues.Any(x => x.Real < 1e-10))
            throw root.Fault(
                "The correlations of [[Rho]] and 'Omega' together are not positive definite.",
                "Make them smaller."
            );
    }

    /// <summary>The correlation matrix of all markers' terms: each marker's random effects, then its log variance.</summary>
    public static Matrix<double> Whole(Population truth)
    {
        var matrix = Matrix<double>.Build.DenseIdentity(truth.Sigma.Sum(sigma => sigma.Length + 1));
        for (var k = 0; k < truth.Rho.GetLength(0); k++)
        for (var j = 0; j < k; j++)
            matrix[j, k] = matrix[k, j] = truth.Rho[j, k];
        var first = 0;
        foreach (var omega in truth.Omega)
        {
            matrix.SetSubMatrix(first, first, Matrix<double>.Build.DenseOfArray(omega));
            first += omega.GetLength(0) + 1;
        }
        return matrix;
    }
}
