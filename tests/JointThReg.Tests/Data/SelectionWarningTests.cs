namespace JointThReg.Tests.Data;

public class SelectionWarningTests
{
    private const string Model = "marker = [{ column = 'x', random = 1 }]\n";

    /// <summary>Subject 1's second visit follows its event.</summary>
    private static readonly string _endingAtEvents = Sample.Visits.Replace("1,4,2.5", "1,2,2.5");

    [Fact]
    public void SelectingOnLaterVisitsIsImmortalTime() =>
        Assert.Contains(
            "left out 2 subjects, and visits end at the event. So 3 of those kept had to stay event-free for a median time of 2 ",
            Assert.Single(Warnings(_endingAtEvents, "sample.min_measurements = 2", "Immortal time"))
        );

    [Fact]
    public void ItIsNotIfVisitsGoOnOrNobodyIsLeftOutOrEntryIsAtTheVisitThatCounts()
    {
        var entered = string.Join(
            '\n',
            Sample
                .Lines(_endingAtEvents)
                .Select(
                    (line, i) =>
                        line
                        + (
                            i == 0 ? ",entry"
                            : line.StartsWith("10,") ? ",3"
                            : ",2"
                        )
                )
        );

        Assert.Empty(Warnings(Sample.Visits, "sample.min_measurements = 2", "Immortal time"));
        Assert.Empty(Warnings(_endingAtEvents, "sample.min_measurements = 1", "Immortal time"));
        Assert.Empty(Warnings(entered, "sample.min_measurements = 2\ndata.entry = 'entry'", "Immortal time"));
    }

    [Fact]
    public void SubjectsWhoseEveryVisitIsExcludedAreNamedUnlessALaterRuleRemovesThem()
    {
        const string Rule = "sample.exclude_visits = ['arm=c', 'x=2.25']\n";

        Assert.Contains(
            "1 subject with no visit: '3'",
            Assert.Single(Warnings(Sample.Visits, Rule, "exclude_visits"))
        );
        Assert.Empty(Warnings(Sample.Visits, Rule + "sample.min_measurements = 1", "exclude_visits"));
    }

    private static IEnumerable<string> Warnings(string data, string rules, string start) =>
        Sample
            .Read(data, Model + rules)
            .Warnings.Where(warning => warning.StartsWith(start, StringComparison.Ordinal));
}
