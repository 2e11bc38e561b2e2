using JointThReg.Files;
using static JointThReg.Tests.Data.Forms;
using static JointThReg.Tests.Data.Sample;

namespace JointThReg.Tests.Data;

/// <summary>A sheet's last cell is XFD1048576. Reading the rectangle up to it would take hours.</summary>
public class SparseWorkbookTests
{
    [Theory(Timeout = 30_000)]
    [InlineData("<c r='XFD1048576' s='1'/>")]
    [InlineData("<c r='XFD1048576' t='inlineStr'><is><t>NA</t></is></c>")]
    public Task A_far_cell_with_no_value_changes_nothing(string cell) =>
        Task.Run(
            () => Assert.Equal(Dump(Read(Visits)), Dump(Read(EndingIn(cell)))),
            TestContext.Current.CancellationToken
        );

    [Fact(Timeout = 30_000)]
    public Task A_far_value_is_refused_with_its_row() =>
        Task.Run(
            () =>
                Assert.Contains(
                    "row 1048576: The row has a value to the right",
                    Assert
                        .Throws<InputException>(() => Read(EndingIn("<c r='XFD1048576'><v>1</v></c>")))
                        .Message
                ),
            TestContext.Current.CancellationToken
        );

    [Theory]
    [InlineData(3)]
    [InlineData(5000)]
    public void Rows_keep_their_numbers_across_gaps(int step)
    {
        Assert.Equal(Dump(Read(Visits)), Dump(Read(Spread(Visits))));
        Assert.Contains(
            $"row {4 * step}, column 'x'",
            Assert.Throws<InputException>(() => Read(Spread(Visits.Replace(",2,61", ",two,61")))).Message
        );

        byte[] Spread(string csv) =>
            Workbook(
                (
                    "Data",
                    string.Concat(
                        Lines(csv)
                            .Select((line, i) => Sheet(line).Replace("<row>", $"<row r='{(i + 1) * step}'>"))
                    )
                )
            );
    }

    private static byte[] EndingIn(string cell) =>
        Workbook(("Data", $"{Sheet(Visits)}<row r='1048576'>{cell}</row>"));
}
