namespace JointThReg.Tests.Options;

public class OptionsPageTests
{
    [Fact]
    public void The_page_of_options_is_what_the_commands_give()
    {
        var (path, text) = (Repo.File("docs", "options.md"), OptionsPage.Text());
        if (Environment.GetEnvironmentVariable("JTHR_WRITE_DOCS") == "1")
            File.WriteAllText(path, text);
        Assert.True(
            text == File.ReadAllText(path),
            $"docs/options.md is stale. Run: {OptionsPage.Regenerate}"
        );
    }
}
