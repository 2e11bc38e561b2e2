using JointThReg.Cli.Views;

namespace JointThReg.Tests.Views;

public class TerminalTableTests
{
    [Theory]
    [InlineData(20, "                 low\n  a\\u001b[red]  1.25\n")]
    [InlineData(19, "                low\n  a\\u001b[red] 1.25\n")]
    [InlineData(18, "     low\n  a\\u001b[red]\n    1.25\n")]
    public void A_table_keeps_its_text_plain_and_whole_at_any_width(int width, string expected)
    {
        var (table, output) = (new TerminalTable(1), new StringWriter { NewLine = "\n" });
        table.Add("", "low");
        table.Add("a\e[red]", "1.25");

        table.Write(output, width);

        Assert.Equal(expected, output.ToString());
    }
}
