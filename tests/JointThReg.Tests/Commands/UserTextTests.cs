using JointThReg.Storage;

namespace JointThReg.Tests.Commands;

public class UserTextTests
{
    [Fact]
    public async Task Ids_levels_and_names_stay_text_in_every_output()
    {
        const string Marker = "=../<script>[red]\u001b[2J*/";
        const string Covariate = "@../../site";
        string[] levels = ["+a\u001b]0;x\u0007", "-b<img src=x>", "=c()"];
        var random = new Random(2);
        using var folder = new TempFolder();
        var rows = Enumerable
            .Range(0, 120)
            .Select(i =>
                $"=id{i / 4}(),{i % 4},{3 + i / 8},{i / 4 % 2},{random.NextDouble()},{levels[i / 4 % 3]}"
            );
        folder.Write(
            "d.csv",
            string.Join('\n', rows.Prepend($"id,time,event_time,event,{Marker},{Covariate}"))
        );

        var result = await Jthr.ExpectAsync(
            SmallFit.NotConverged,
            folder,
            [
                "fit",
                "d.csv",
                "--marker",
                Marker,
                "--covariate",
                Covariate,
                .. "--chains 2 --warmup 30 --draws 20 --out a/b/fit".Split(' '),
            ]
        );

        Assert.Contains(@"=../<script>[red]\u001b[2J*/", result.StandardOutput);
        Assert.DoesNotContain(
            result.StandardOutput + result.StandardError + File.ReadAllText(folder["a/b/fit/jthr.log"]),
            c => c is '\u001b' or '\u0007'
        );
        var files = FitFiles.In(folder.Root).Where(name => name != "d.csv").ToList();
        Assert.All(files, name => Assert.Matches(@"^a/b/fit/(\w+/)?[\w-]+\.\w+$", name));
        foreach (
            var name in files.Where(name =>
                name.EndsWith(".csv", StringComparison.Ordinal) && !name.Contains("/draws/")
            )
        )
            Assert.All(
                Table.Read(folder[name]).SelectMany(row => row.Keys.Concat(row.Values)).Distinct(),
                cell =>
                    Assert.False(
                        cell is ['=' or '+' or '-' or '@', ..]
                            && cell != "-Inf"
                            && !double.TryParse(cell, out _),
                        $"{name}: {cell}"
                    )
            );
        foreach (var name in files.Where(name => Path.GetExtension(name) is ".stan" or ".html" or ".svg"))
            Assert.DoesNotMatch("<script>|<img src=x>|\u001b", File.ReadAllText(folder[name]));
    }
}
