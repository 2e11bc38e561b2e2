using JointThReg.Data;
using JointThReg.Files;
using JointThReg.Simulation;
using JointThReg.Tests.Analysis;

namespace JointThReg.Tests.Simulation;

public class PlanningTests
{
    private const string Trial = """
        [data]
        origin = 40
        [[covariate]]
        column = "arm"
        distribution = "categorical"
        levels = ["placebo", "drug"]
        probabilities = [0.5, 0.5]
        alpha = [0.4]
        eta = [-0.1]
        [[covariate]]
        column = "age"
        distribution = "normal"
        mean = 60
        sd = 10
        alpha = -0.02
        [event]
        alpha = 2.2
        eta = -0.4
        [frailty]
        alpha = 0.3
        eta = 0.1
        [censoring]
        end = 10
        """;

    [Theory]
    [InlineData("arm:risk_difference=-0.15", -0.15)]
    [InlineData("arm=drug:rmst_difference=-0.8", -0.8)]
    [InlineData("arm:risk_difference=0", 0.0)]
    [InlineData("arm", null)]
    public void TheEffectIsWhatSimulatedEventTimesShowAndTheReferenceStaysAsItWas(
        string argument,
        double? stated
    )
    {
        var before = DesignFile.Parse(Trial, "trial");
        var design = EffectArgument.Apply(before, argument, time: 46);
        var made = Simulator.Run(design, 60_000, seed: 5);

        var byRisk = design.Effect.Measure == "risk_difference";
        var arms = made
            .Cohort.Subjects.Zip(made.Subjects)
            .ToLookup(
                pair => pair.First.Covariates[0],
                pair => byRisk ? (pair.Second.EventTime <= 6 ? 1 : 0) : Math.Min(pair.Second.EventTime, 6)
            );

        // Three standard errors.
        Assert.Equal(design.Effect.Value, arms[1].Average() - arms[0].Average(), byRisk ? 0.012 : 0.045);
        Assert.Equal(stated ?? design.Effect.Value, design.Effect.Value);
        Assert.Equal(
            (before.Truth.Alpha[0], before.Truth.Eta[0]),
            (design.Truth.Alpha[0], design.Truth.Eta[0])
        );
    }

    [Fact]
    public void ANumbersEffectIsOfOneSdAroundItsMeanWhichStaysAsItWas()
    {
        var design = EffectArgument.Apply(
            DesignFile.Parse(Trial, "trial"),
            "age:risk_difference=0.2",
            time: 46
        );

        Assert.Equal(2.2 - 0.02 * 60, design.Truth.LogStartAt([0, 60]), 0.01);
        Assert.Equal(0.2, Risk(65) - Risk(55), 0.012);

        double Risk(double age) =>
            Simulator
                .Run(
                    design with
                    {
                        Covariates =
                        [
                            design.Covariates[0],
                            design.Covariates[1] with
                            {
                                Distribution = new(_ => age),
                            },
                        ],
                    },
                    30_000,
                    5
                )
                .Subjects.Average(subject => subject.EventTime <= 6 ? 1 : 0);
    }

    [Theory]
    [InlineData("arm:risk_difference=-10", 46, "as a fraction")]
    [InlineData("arms", 46, "'arm'")]
    [InlineData("arm=placebo", 46, "Give one of 'drug'")]
    [InlineData("arm:hazard_ratio=0.7", 46, "hazard_ratio")]
    [InlineData("arm:risk_difference=0.1,rmst_difference=1", 46, "Keep one")]
    [InlineData("arm", 6, "not after the origin")]
    [InlineData("arm", 51, "beyond the design's follow-up")]
    public void AnEffectThatCannotBeHadIsRefused(string argument, double time, string message) =>
        Assert.Contains(
            message,
            Assert
                .Throws<InputException>(() =>
                    EffectArgument.Apply(DesignFile.Parse(Trial, "trial"), argument, time)
                )
                .Message
        );

    [Theory]
    [InlineData("swan")]
    [InlineData("three-markers")]
    [InlineData("interval-censoring")]
    [InlineData("delayed-entry")]
    [InlineData("null/wander")]
    [InlineData("null/spread")]
    [InlineData("null/frailty")]
    public void APilotsDesignHasItsParametersAndAboutItsEventsAndVisits(string name)
    {
        var pilot = Simulator.Run(
            Designs.Load(Repo.File("examples", "designs", name + ".toml")).WithTrueSpec(),
            1000,
            1
        );

        var design = DesignFile.Parse(new PilotDesign(pilot.Cohort, pilot.Truth, name).Write(), name);
        var again = Simulator.Run(design, 1000, 2).Cohort;

        Assert.Equal(
            pilot.Truth.Shape.Variables.Select(one => one.Label),
            design.Truth.Shape.Variables.Select(one => one.Label)
        );
        Assert.Equal(pilot.Truth.Flatten(), design.Truth.Flatten());
        Assert.Equal(
            Mean(pilot.Cohort, one => one.HadEvent ? 1 : 0),
            Mean(again, one => one.HadEvent ? 1 : 0),
            0.06
        );
        Assert.Equal(
            1,
            Mean(again, one => one.Visits.Length) / Mean(pilot.Cohort, one => one.Visits.Length),
            0.1
        );

        static double Mean(Cohort cohort, Func<Subject, double> of) => cohort.Subjects.Average(of);
    }

    [Fact]
    public void APilotsSubjectsKeepTheirCovariatesTogetherWithTheirCoding()
    {
        var pilot = CoxTests.Pbc(
            "event.covariates = ['age:transform=log,spline=3', 'sex:reference=m', 'trt:categorical']"
        );
        var truth = new JointThReg.Model.Parameters.Population(new(pilot));
        (truth.Alpha[0], truth.Eta[0]) = (4, -0.02);
        var writer = new PilotDesign(pilot, truth, "pbc");

        var again = Simulator.Run(DesignFile.Parse(writer.Write(), "pbc"), 100, 1).Cohort;

        Assert.All(again.Subjects, one =>
            Assert.Contains(pilot.Subjects, other =>
                other.Covariates.Zip(one.Covariates).All(pair => Math.Abs(pair.First - pair.Second) < 1e-9)
            )
        );
        Assert.Contains("The design calls '1' 'x1'.", writer.Warnings);
    }
}
