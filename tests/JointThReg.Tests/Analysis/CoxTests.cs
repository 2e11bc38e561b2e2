using JointThReg.Analysis.Evaluation;
using JointThReg.Data;
using JointThReg.Tests.Data;

namespace JointThReg.Tests.Analysis;

public class CoxTests
{
    private static readonly (double Time, bool HadEvent, double[] Row)[] _inYears =
    [
        .. from row in Table.Read(Repo.File("examples", "pbc", "data.csv")).DistinctBy(row => row["id"])
        select (
            Math.Ceiling(row.Number("futime") / 365),
            row["status"] == "2",
            new[] { row.Number("bili"), row.Number("albumin"), row.Number("age") }
        ),
    ];

    /// <param name="model">The tables that follow [data].</param>
    internal static Cohort Pbc(string model) =>
        CohortReader
            .Read(
                Repo.File("examples", "pbc", "data.csv"),
                null,
                Sample.Spec(
                    "data = { time = 'day', event_time = 'futime', event = 'status', event_value = 2 }\n"
                        + model
                )
            )
            .Cohort;

    [Fact]
    public void CoefficientsAndSurvivalMatchRWithManyTies()
    {
        var model = new CoxModel(_inYears);

        Assert.True(model.Converged);
        RValues.Match("tied_coefficient", model.Coefficients);
        RValues.Match("tied_survival", _inYears.Take(5).Select(one => model.Survival(one.Row, 4)));
    }

    [Fact]
    public void AConstantOrRepeatedColumnChangesNoPrediction()
    {
        var wider = Array.ConvertAll(_inYears, one =>
            one with
            {
                Row = [.. one.Row, 0.1, 2 * one.Row[0] + one.Row[1]],
            }
        );
        var model = new CoxModel(wider);

        Assert.True(model.Converged);
        RValues.Match("tied_survival", wider.Take(5).Select(one => model.Survival(one.Row, 4)));
    }

    [Fact]
    public void ALevelWithNoEventIsNoticedAndGetsNoRisk()
    {
        var model = new CoxModel([
            .. _inYears.Select((one, i) => one with { Row = [!one.HadEvent && i % 20 == 0 ? 1 : 0] }),
        ]);

        Assert.False(model.Converged);
        Assert.InRange(model.Survival([1], 4), 1 - 1e-6, 1);
    }

    [Fact]
    public void WithNoColumnItIsNelsonAalen() =>
        Assert.Equal(
            Math.Exp(-1.0 / 3 - 1.0 / 2),
            new CoxModel([(1, true, []), (2, true, []), (3, true, [])]).Survival([], 2.5),
            1e-12
        );

    [Fact]
    public void TheLandmarkModelMatchesROnSubjectsThatItHasNotSeen()
    {
        var all = Pbc(
            "marker = [{ column = 'bili', transform = 'log' }, { column = 'albumin' }]\nevent.covariates = ['age', 'sex']"
        );
        var halves = all.Subjects.ToLookup(subject => int.Parse(subject.Id) % 2);
        var (even, odd) = (all with { Subjects = [.. halves[0]] }, all with { Subjects = [.. halves[1]] });

        var cox = LandmarkCox.Run(new(even, 1826, [2922]), new(even, odd));

        RValues.Match("landmark_survival", cox.Survival.Select(own => own.Single()));
        Assert.Empty(cox.Warnings);
    }
}
