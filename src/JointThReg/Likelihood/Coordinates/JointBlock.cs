using JointThReg.Likelihood.Start;
using JointThReg.Model.Parameters;
using JointThReg.Numerics;
using MathNet.Numerics.LinearAlgebra;

namespace JointThReg.Likelihood.Coordinates;

/// <summary>
/// Rho, as the correlation matrix F Fᵀ of the variabilities and then each marker's whitened effects z. It is the identity within
/// a marker, so every Omega stays what its <see cref="EffectsTransform"/> made it.
/// </summary>
/// <remarks>
/// F is lower triangular, and is built one group of rows at a time: a variability, or a marker's z. The group's coordinates, row by
/// row, are the asinh of a matrix X with a column for each of the m earlier rows. With G Gᵀ = I + X Xᵀ and G lower triangular,
/// its rows of F are G⁻¹ [X I], which are orthonormal. For p rows, the Jacobian from X to G⁻¹X is Π Gᵢᵢ^−(m + 2 (p − i + 1)).
/// </remarks>
internal sealed class JointBlock(StandardCohort cohort, Dimensions size, MarkerBlock[] markers)
    : ParameterBlock(cohort)
{
    private readonly Places _rhoAt = cohort.Shape.Parameters.Of(Family.Rho);
    private readonly Real[,] _factor = new Real[size.JointTerms, size.JointTerms];

    /// <summary>Lower triangular: from the variabilities and the effects in the time basis to independent standard normals.</summary>
    private readonly Real[,] _whitener = new Real[size.JointTerms, size.JointTerms];

    /// <summary>log det F over the variabilities' rows.</summary>
    public Real LogScaleOfVariabilities { get; private set; }

    /// <summary>log det F over the effects' rows.</summary>
    public Real LogScaleOfEffects { get; private set; }

    public override void Apply(Real[] coordinates, ref Real jacobian)
    {
        if (!Shape.IsJoint)
            return;
        var (next, earlier) = (_rhoAt.First, (Real)0);
        for (var group = 0; group < 2 * size.Markers; group++)
        {
            var q = group - size.Markers;
            var (first, rows) = q < 0 ? (group, 1) : (size.Markers + size.FirstEffect[q], size.Random[q]);
            // From the group's rows of F to its correlations with the earlier rows, and from those of z to those of W.
            jacobian += rows * earlier;
            if (q >= 0)
                jacobian += (size.JointTerms - rows) * markers[q].Effects.LogVolume;
            for (var row = first; row < first + rows; row++, next += first)
            {
                jacobian += ReadRow(coordinates.AsSpan(next, first), row);
                var logDiagonal = _factor[row, row].Log();
                jacobian += (first + 2 * (first + rows - row)) * logDiagonal;
                earlier += logDiagonal;
            }
        }
        Invert();
    }

    /// <summary>LKJ on the whole matrix. Its determinant is det F² times that of each Omega, which the marker's own block has.</summary>
    public override void AddLogPrior(ref Real total)
    {
        if (Shape.IsJoint)
            total += 2 * (Priors.OmegaShape - 1) * (LogScaleOfVariabilities + LogScaleOfEffects);
    }

    public override void SetMarginalPriors(Func<double, double>[] densities) =>
        densities.AsSpan(_rhoAt.Range).Fill(LkjMarginal(size.JointTerms));

    public override void SetStart(RoughFit rough, (double Centre, double Reach)[] start) =>
        start.AsSpan(_rhoAt.Range).Fill((0, 0.2));

    public override void ToUser(Population population)
    {
        if (!Shape.IsJoint)
            return;
        var root =
            ToTerms()
            * Matrix<double>.Build.Dense(size.JointTerms, size.JointTerms, (i, j) => _factor[i, j].Value);
        foreach (var variable in Shape.Variables.Take(_rhoAt.Range))
            population.Rho[variable.At[0], variable.At[1]] =
                root.Row(variable.At[0]) * root.Row(variable.At[1]);
    }

    public override void FromUser(Population population)
    {
        if (!Shape.IsJoint)
            return;
        var fromTerms = ToTerms().Inverse();
        var factor = NumericalException
            .CholeskyOrThrow(
                (
                    fromTerms * Matrix<double>.Build.DenseOfArray(population.TermCorrelation())
                ).TransposeAndMultiply(fromTerms)
            )
            .Factor;
        foreach (var (i, j, value) in factor.EnumerateIndexed())
            _factor[i, j] = value;
        Invert();
    }

    /// <summary>An entry of the precision of the variabilities and then the effects in the time basis, for k ≤ j.</summary>
    public Real Precision(int j, int k)
    {
        Real sum = 0;
        for (var i = j; i < size.JointTerms; i++)
            sum += _whitener[i, j] * _whitener[i, k];
        return sum;
    }

    /// <summary>From coefficients of the variabilities and z to those of independent standard normals.</summary>
    public void Whiten(Span<Real> coefficients)
    {
        for (var j = 0; j < size.JointTerms; j++)
        {
            coefficients[j] *= _factor[j, j];
            for (var i = j + 1; i < size.JointTerms; i++)
                coefficients[j] += coefficients[i] * _factor[i, j];
        }
    }

    /// <summary>One row of G⁻¹ [X I], by Gram–Schmidt. Returns the log Jacobian of the sinh.</summary>
    private Real ReadRow(ReadOnlySpan<Real> coordinates, int row)
    {
        Real jacobian = 0,
            squares = 0;
        for (var j = 0; j <= row; j++)
            _factor[row, j] =
                j < coordinates.Length ? coordinates[j].Sinh()
                : j == row ? 1
                : 0;
        foreach (var coordinate in coordinates)
            jacobian += coordinate.Cosh().Log();
        for (var other = coordinates.Length; other < row; other++)
        {
            Real overlap = 0;
            for (var j = 0; j <= other; j++)
                overlap += _factor[row, j] * _factor[other, j];
            for (var j = 0; j <= other; j++)
                _factor[row, j] -= overlap * _factor[other, j];
        }
        for (var j = 0; j <= row; j++)
            squares += _factor[row, j].Square();
        var scale = 1 / squares.Sqrt();
        for (var j = 0; j <= row; j++)
            _factor[row, j] *= scale;
        return jacobian;
    }

    /// <summary>The whitener is F⁻¹ times each marker's L⁻¹.</summary>
    private void Invert()
    {
        (LogScaleOfVariabilities, LogScaleOfEffects) = (0, 0);
        for (int i = 0, q = 0; i < size.JointTerms; i++)
        {
            if (i < size.Markers)
                LogScaleOfVariabilities += _factor[i, i].Log();
            else
                LogScaleOfEffects += _factor[i, i].Log();
            if (i == size.Markers + size.FirstEffect[q] + size.Random[q])
                q++;
            var first = size.Markers + size.FirstEffect[q];
            for (var j = 0; j <= i; j++)
            {
                var rest =
                    j >= first ? markers[q].Effects.Inverse(i - first, j - first)
                    : j == i ? 1
                    : 0;
                for (var k = j; k < i; k++)
                    rest -= _factor[i, k] * _whitener[k, j];
                _whitener[i, j] = rest / _factor[i, i];
            }
        }
    }

    /// <summary>From the variabilities and z to the markers' terms of W.</summary>
    private Matrix<double> ToTerms()
    {
        var matrix = Matrix<double>.Build.Dense(size.JointTerms, size.JointTerms);
        foreach (var (q, own) in Shape.Subject.Markers.Index())
        {
            matrix[own.VariabilityColumn - 1, q] = 1;
            for (var p = 0; p < size.Random[q]; p++)
            for (var j = 0; j < size.Random[q]; j++)
                matrix[own.EffectColumns[p] - 1, size.Markers + size.FirstEffect[q] + j] = markers[q]
                    .Effects.Root(p, j);
        }
        return matrix;
    }
}
