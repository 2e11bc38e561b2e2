using JointThReg.Analysis.Curves;
using JointThReg.Analysis.Description;
using JointThReg.Analysis.Evaluation;
using JointThReg.Data;
using JointThReg.Specification;
using JointThReg.Storage;
using JointThReg.Tests.Analysis;

namespace JointThReg.Tests.Data;

public class CurvedCovariateTests
{
    private static readonly Cohort _pbc = CoxTests.Pbc(
        "event.covariates = ['sex', 'age:transform=log,spline=3']"
    );

    private static Covariate Age => _pbc.Covariates[1];

    [Fact]
    public void TheKnotsAndTheSpanAreThoseOfRsNsBeyondTheBoundariesToo()
    {
        var model = new CoxModel([
            .. _pbc.Subjects.Select(one => (one.Time, one.HadEvent, one.Covariates[1..])),
        ]);

        RValues.Match("spline_knot", Age.Knots);
        RValues.Match(
            "spline_survival",
            ((double[])[15, 35, 50, 65, 95]).Select(age => model.Survival(Age.Code(age), 2000))
        );
    }

    [Fact]
    public void ASplineIsOneTermWhoseLowAndHighAreValuesOfTheCovariate()
    {
        var logs = Table
            .Read(Repo.File("examples", "pbc", "data.csv"))
            .DistinctBy(row => row["id"])
            .Select(row => Math.Log(row.Number("age")))
            .ToList();
        var mean = logs.Average();
        var sd = Math.Sqrt(logs.Sum(log => (log - mean) * (log - mean)) / (logs.Count - 1));
        var profiles = new CohortProfiles(_pbc);

        var terms = profiles.Standard();

        Assert.Equal(["average", "sex", "age"], terms.Select(term => term.Term));
        Assert.Equal((2, 3), (terms[2].Columns.First, terms[2].Columns.Count));
        Has(terms[0].Profiles[0], Math.Exp(mean));
        foreach (var (profile, sds) in terms[2].Profiles.Zip([-0.5, 0.5]))
        {
            Assert.Equal(Math.Exp(mean + sds * sd), profile.Value, 1e-9);
            Has(profile, profile.Value);
        }
        var own = new UserProfiles(profiles);
        Has(own.Read(["age=70"]).Profiles[0], 70);
        Assert.Empty(own.Warnings);
        Assert.Contains(
            "has no log",
            Assert.Throws<JointThReg.Files.InputException>(() => own.Read(["age=0"])).Message
        );

        static void Has(Profile profile, double age) =>
            Assert.Equal(Age.Code(age), profile.Predictors[2..], (x, y) => Math.Abs(x - y) < 1e-9);
    }

    [Fact]
    public void TheCohortTableHasTheFilesUnits() =>
        Assert.Equal(
            58.7652292950034,
            Characteristic.OfCovariate(_pbc, Age).Single().Value(_pbc.Subjects[0]),
            1e-9
        );

    [Fact]
    public void AStoredFitCodesNewSubjectsWithItsOwnKnots()
    {
        using var folder = new TempFolder();
        CohortFile.Write(folder["cohort.bin"], _pbc);
        var stored = CohortFile.Read(folder["cohort.bin"], Sample.Spec(ModelFile.Write(_pbc.Spec)));
        using var files = new DataFiles([folder.Write("new.csv", "id,sex,age\nann,f,41\n")], null, null);

        var read = NewSubjects.Read(stored, files, NewSubjects.Settings(stored.Spec), 0, spec => spec, "");

        Assert.Equal(_pbc.Spec, stored.Spec);
        Assert.Equal(Age.Knots, stored.Covariates[1].Knots);
        Assert.Equal([0, .. Age.Code(41)], read.Cohort.Subjects.Single().Covariates);
    }

    [Theory]
    [InlineData("'z:transform=log'", "The value 0 has no log")]
    [InlineData("'z:spline=3'", "not distinct")]
    [InlineData("'arm:spline=2'", "is not a number")]
    [InlineData("'age:categorical,transform=log'", "only numbers have a transform")]
    [InlineData("'age:knots=1,2,3'", "within the range of its values")]
    [InlineData("'age:spline=2,knots=45,55,65'", "Keep one")]
    [InlineData("'age:transform=log,knots=0,55,65'", "The knot 0 has no log")]
    [InlineData(
        "{ column = 'age', part = 'y0', spline = 2 }, { column = 'age', part = 'drift', spline = 3 }",
        "two transforms or splines"
    )]
    public void WhatCannotBeCurvedIsRefused(string covariates, string message) =>
        Assert.Contains(
            message,
            Sample.Refusal(
                Sample.With("z", (_, cells) => cells[0] == "2" ? 1 : 0),
                $"marker = [{{ column = 'x' }}]\nevent.covariates = [{covariates}]"
            )
        );
}
