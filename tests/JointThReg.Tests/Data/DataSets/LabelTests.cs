using JointThReg.Data;
using JointThReg.Files;
using JointThReg.Tests.Support.DataSets;
using static JointThReg.Tests.Data.Sample;

namespace JointThReg.Tests.Data.DataSets;

public class LabelTests
{
    /// <summary>The sample, with its arms a, b and c as 1, 2 and 3.</summary>
    private static readonly string _coded = Visits
        .Replace(",a\n", ",1\n")
        .Replace(",b\n", ",2\n")
        .Replace(",c\n", ",3\n");

    [Theory]
    [InlineData("115.dta")]
    [InlineData("118-big.dta")]
    [InlineData("bytecode.sav")]
    [InlineData("bytecode-big.sav")]
    public void A_covariate_whose_values_all_have_labels_is_a_category(string format)
    {
        var loaded = Labelled("arm", "1=a,2=b,3=c,9=never used", format: format);

        Assert.Equal(Dump(Read(Visits)), Dump(loaded));
        Assert.Equal(["a", "b", "c"], loaded.Cohort.Covariates[1].Levels);
    }

    [Theory]
    [InlineData("1=a,2=b,3=c", "reference = 'b'", "b|a|c")]
    [InlineData("1=a,2=b,3=c", "reference = '2'", "2|1|3")]
    [InlineData("1=a,2=b", "categorical = true", "3|a|b")]
    [InlineData("1=a,2=other,3=Other", "categorical = true", "a|other (2)|Other (3)")]
    public void Each_code_stays_a_level_of_its_own(string labels, string option, string levels)
    {
        var loaded = Labelled(
            "arm",
            labels,
            $"{Marker("degree = 1")}\nevent.covariates = [{{ column = 'arm', {option} }}]"
        );

        Assert.Equal(levels, string.Join('|', loaded.Cohort.Covariates[0].Levels));
    }

    [Theory]
    [InlineData("age", "70=70 or over", "70 is '70 or over'")]
    [InlineData("x", "8=Refused", "--missing x=8")]
    public void A_quantity_with_some_labels_stays_one_with_a_warning(
        string column,
        string labels,
        string warning
    )
    {
        var loaded = Labelled(column, labels);

        Assert.Equal(Dump(Read(_coded)), Dump(loaded));
        Assert.Contains(loaded.Warnings, text => text.Contains(warning));
    }

    [Theory]
    [InlineData("x", "8=Refused", "8")]
    [InlineData("x", "8=Refused", "x=refused")]
    [InlineData("arm", "1=a,2=b,3=Refused", "arm=3")]
    [InlineData("arm", "1=a,2=b,3=Refused", "Refused")]
    [InlineData("arm", "1=a,2=b", "arm=3")]
    public void A_missing_value_is_named_by_its_code_or_its_label(
        string column,
        string labels,
        string missing
    )
    {
        var model =
            column == "x" ? Marker("degree = 1") : FullModel + "\nsample.drop_missing_covariates = true";
        var loaded = Labelled(column, labels, $"{model}\ndata.missing = ['{missing}']");

        Assert.Equal(
            Dump(Read(Visits.Replace(column == "x" ? ",8," : ",c\n", column == "x" ? ",," : ",\n"), model)),
            Dump(loaded)
        );
        Assert.DoesNotContain(loaded.Warnings, text => text.Contains("labels"));
    }

    [Theory]
    [InlineData("0=Censored,1=Died", "")]
    [InlineData("0=Censored,1=Died", "data.event_value = 1")]
    [InlineData("0=Censored,1=Died", "data.event_value = 'died'")]
    [InlineData("0=Dead,1=Alive", "data.event_value = 1")]
    public void The_event_is_named_by_its_code_or_its_label_or_not_at_all(string labels, string option) =>
        Assert.Equal(Dump(Read(_coded)), Dump(Labelled("event", labels, $"{FullModel}\n{option}")));

    [Theory]
    [InlineData("'Died'", "2")]
    [InlineData("'Died,Transplant'", "'2,3'")]
    [InlineData("['Died', '3']", "'2,3'")]
    public void One_or_several_of_many_outcomes_are_named_by_their_labels(string named, string codes)
    {
        var model = Marker("degree = 1") + "\ndata.event = 'arm'\ndata.event_value = ";
        var (expected, loaded) = (
            Read(_coded, model + codes),
            Labelled("arm", "1=Alive,2=Died,3=Transplant", model + named)
        );

        Assert.Equal(Dump(expected), Dump(loaded));
        Assert.Equal(expected.Warnings.Count, loaded.Warnings.Count);
    }

    [Theory]
    [InlineData("0=Dead,1=Alive")]
    [InlineData("0=Event,1=1: Censored")]
    [InlineData("0=Yes,1=No")]
    public void An_event_whose_labels_say_that_1_is_no_event_must_be_named(string labels) =>
        Assert.Contains(
            "The code 1 would be the event, but its label is",
            Assert.Throws<InputException>(() => Labelled("event", labels)).Message
        );

    [Theory]
    [InlineData("2")]
    [InlineData("b")]
    public void Visits_are_excluded_by_code_or_by_label(string value) =>
        Assert.Equal(
            Dump(Read(Visits, Excluding("b"))),
            Dump(Labelled("arm", "1=a,2=b,3=c", Excluding(value)))
        );

    [Fact]
    public void A_category_is_never_part_labels_and_part_codes() =>
        Assert.Contains(
            "Name it as 'b'",
            Assert
                .Throws<InputException>(() =>
                    Labelled("arm", "1=a,2=b,3=c", Excluding("2") + "\nevent.covariates = ['arm']")
                )
                .Message
        );

    [Fact]
    public void Numbers_that_were_encoded_are_read_by_their_labels_and_not_by_their_ranks()
    {
        var columns = Column.Of(Visits);
        var values = columns[4].Cells.Distinct().ToList();
        columns[4] = new("x", [.. columns[4].Cells.Select(cell => (object)(values.IndexOf(cell) + 1.0))])
        {
            Labels = values.Index().ToDictionary(value => value.Index + 1, value => $"{value.Item}"),
        };

        Assert.Equal(Dump(Read(Visits)), Dump(Read(DataSetFile.Write("118.dta", columns))));
    }

    [Theory]
    [InlineData("--marker fsh --marker amh --subjects-where arm=All")]
    [InlineData("--marker 1 --marker 2 --subjects-where arm=7")]
    public void Tests_and_rows_are_picked_by_code_or_by_label(string options)
    {
        using var folder = new TempFolder();
        var rows =
            from cells in File.ReadLines(Path.Combine(Case.Folder, "clean.csv"))
                .Skip(1)
                .Select(line => line.Split(','))
            from test in Enumerable.Range(1, 2)
            select $"{cells[0]},{cells[1]},{test},{cells[1 + test]},7,{string.Join(',', cells[4..])}";
        var columns = Column.Of(
            string.Join('\n', rows.Prepend("id,time,test,result,arm,sex,age,event_time,event"))
        );
        columns[2] = columns[2] with
        {
            Labels = new() { [1] = "fsh", [2] = "amh" },
        };
        columns[4] = columns[4] with { Labels = new() { [7] = "All" } };
        File.WriteAllBytes(folder["d.sav"], DataSetFile.Write("bytecode.sav", columns));

        Case.ReadsAsClean(
            $"d.sav --test test --value result --covariate sex --covariate age {options}",
            folder.Root
        );
    }

    private static string Excluding(string value) =>
        $"{Marker("degree = 0")}\nsample.exclude_visits = ['arm={value}']";

    private static LoadedCohort Labelled(
        string name,
        string labels,
        string model = FullModel,
        string format = "118.dta"
    )
    {
        var pairs = labels
            .Split(',')
            .Select(pair => pair.Split('='))
            .ToDictionary(pair => int.Parse(pair[0]), pair => pair[1]);
        var columns = Column
            .Of(_coded)
            .Select(column => column.Name == name ? column with { Labels = pairs } : column);
        return Read(DataSetFile.Write(format, [.. columns]), model);
    }
}
