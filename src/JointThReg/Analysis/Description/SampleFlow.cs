using JointThReg.Data;

namespace JointThReg.Analysis.Description;

/// <summary>One stage on the way from the data to the cohort, with the subjects and visits that it leaves.</summary>
internal sealed record SampleFlow(SampleStep Step, int Subjects, int Visits)
{
    /// <summary>The data as read, and then each rule. The last stage is the cohort.</summary>
    public static List<SampleFlow> Of(Cohort cohort)
    {
        var (steps, counts) = (cohort.ShownSteps, CohortCounts.Of(cohort));
        List<SampleFlow> stages =
        [
            new(
                new("data", "In the data", 0, 0),
                counts.Subjects + steps.Sum(step => step.SubjectsRemoved),
                counts.Visits + steps.Sum(step => step.VisitsRemoved)
            ),
        ];
        foreach (var step in steps)
            stages.Add(
                new(step, stages[^1].Subjects - step.SubjectsRemoved, stages[^1].Visits - step.VisitsRemoved)
            );
        return stages;
    }
}
