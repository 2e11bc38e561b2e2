using JointThReg.Model.Parameters;
using JointThReg.Specification;

namespace JointThReg.Tests.Model;

public class ParameterLayoutTests
{
    private static readonly ModelShape _shape = new(
        new ModelSpec
        {
            Markers = [new("x") { Random = 1, Degree = 1 }, new("y") { Random = 3, Degree = 2 }],
            Predictors = new() { Correlations = new("x:y.correlation"), OmitFromStart = new("y.slope") },
        },
        [new("arm", EventParts.Both, ["a", "b", "c"])],
        []
    );

    [Fact]
    public void The_families_fill_the_variables_in_order_and_leave_no_gap()
    {
        Assert.Equal(
            "beta[1,1] beta[1,2] sigma[1,1] gamma[1] Psi[1] beta[2,1] beta[2,2] beta[2,3] sigma[2,1] sigma[2,2] sigma[2,3] "
                + "Omega[2,1,2] Omega[2,1,3] Omega[2,2,3] gamma[2] Psi[2] a[1] b[1] alpha[1]",
            string.Join(' ', _shape.Variables.Take(19).Select(variable => variable.Name))
        );
        Assert.Equal(new(11, 3), _shape.Parameters.Of(Family.Omega, 1));
        Assert.Equal(new(18, 9), _shape.Parameters.Of(Family.Alpha));
        Assert.Equal(new(27, 10), _shape.Parameters.Of(Family.Eta));
        Assert.Throws<ArgumentOutOfRangeException>(() => _shape.Parameters.Of(Family.Omega, 0)[0]);
    }

    [Fact]
    public void Every_variable_has_a_cell_of_its_own()
    {
        double[] values = [.. _shape.Variables.Select((_, i) => i + 2.0)];

        var population = new Population(_shape, values);

        Assert.Equal(values, population.Flatten());
        Assert.Equal(
            (14, 14, 0, 33),
            (population.Omega[1][0, 2], population.Omega[1][2, 0], population.Alpha[4], population.Eta[4])
        );
    }

    [Fact]
    public void A_name_of_no_family_is_not_taken_for_another()
    {
        Assert.Same(Family.Eta, Family.Of("eta[2]"));
        Assert.Null(Family.Of("theta[2]"));
    }

    [Fact]
    public void Each_of_a_subjects_values_is_where_its_name_says()
    {
        var (row, y) = (_shape.Subject, _shape.Subject.Markers[1]);

        Assert.Equal(
            ["y.slope", "y.variance", "x:y.correlation", "y0", "drift"],
            new[]
            {
                y.EffectPlaces[1],
                y.VariancePlace,
                row.CorrelationPlaces[0],
                row.ProcessPlaces[0].Start,
                row.ProcessPlaces[0].Drift,
            }.Select(place => row.Quantities[place])
        );
        Assert.Equal(
            ["y slope", "y variability", "x:y correlation", "arm = c"],
            new[]
            {
                y.EffectColumns[1],
                y.VariabilityColumn,
                row.CorrelationColumns[0],
                row.CovariateColumns[1],
            }.Select(column => row.Terms[column - 1].Label)
        );
    }
}
