using JointThReg.Data;
using JointThReg.Specification;

namespace JointThReg.Tests.Data;

public class ClockWarningTests
{
    [Theory]
    [InlineData("one event far out in the tail", false)]
    [InlineData("visits go on after censoring", false)]
    [InlineData("events in months", true)]
    [InlineData("visits by age", true)]
    public void Only_clocks_that_disagree_get_a_warning(string fault, bool warned)
    {
        using var folder = new TempFolder();
        var random = new Random(1);
        var rows =
            from i in Enumerable.Range(0, 40)
            let end = fault switch
            {
                "one event far out in the tail" => i == 0 ? 400 : 9,
                "visits go on after censoring" => i % 2 == 0 ? 9 : 2,
                "events in months" => 108,
                _ => 20,
            }
            from visit in Enumerable.Range(1, 8)
            select $"{i},{visit + (fault == "visits by age" ? 45 : 0)},{random.NextDouble()},{end + i / 100.0},{1 - i % 2}";
        var path = folder.Write("data.csv", string.Join('\n', rows.Prepend("id,time,x,event_time,event")));

        var warnings = CohortReader.Read(path, null, new ModelSpec { Markers = [new("x")] }).Warnings;
        Assert.Equal(warned, warnings.Any(warning => warning.Contains("the same unit and the same zero")));
    }
}
