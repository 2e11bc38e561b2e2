using JointThReg.Model.Event;
using JointThReg.Model.Parameters;
using JointThReg.Specification;
using static JointThReg.Tests.Data.Sample;

namespace JointThReg.Tests.Data;

public class PredictorNamesTests
{
    private static readonly string _pbc = File.ReadAllText(Repo.File("examples", "pbc", "data.csv"));

    private static string Model(string keys, string data = "") =>
        $"data = {{ time = 'day', event_time = 'futime', event = 'status', event_value = 2{data} }}\n"
        + "marker = [{ column = 'bili' }, { column = 'albumin', random = 1 }, { column = 'ast' }, { column = 'protime' }]\n"
        + $"[event]\ncovariates = ['age']\n{keys}";

    [Fact]
    public void Terms_are_found_in_any_case_and_pairs_in_either_order()
    {
        const string Keys = """
            correlations = ['AST:bili', 'bili:ast', 'bili:albumin.correlation']
            omit = ['Bili.Slope']
            omit_y0 = ['ast:bili.correlation', 'ast.slope']
            omit_drift = ['albumin.variability', 'ast.slope']
            """;

        var cohort = Read(_pbc, Model(Keys)).Cohort;

        Assert.Equal(
            [
                ("bili.slope", 0),
                ("albumin.variability", EventParts.Start),
                ("ast.slope", 0),
                ("bili:albumin.correlation", EventParts.Both),
                ("bili:ast.correlation", EventParts.Drift),
            ],
            new ModelShape(cohort)
                .Terms.Where(t => t.Parts != EventParts.Both || t.Kind == TermKind.Correlation)
                .Select(t => (t.Name, t.Parts))
        );
        Assert.Equal(cohort.Spec, Spec(ModelFile.Write(cohort.Spec)));
    }

    [Theory]
    [InlineData("omit = ['bili.slop']", "", "Did you mean 'bili.slope'?")]
    [InlineData("omit = ['albumin.slope']", "", "no term 'albumin.slope'")]
    [InlineData("omit_y0 = ['age']", "", "It is a covariate")]
    [InlineData("omit_y0 = ['bili:ast.correlation']", "", "only if --correlation adds it")]
    [InlineData("correlations = ['bili:albumen']", "", "Did you mean 'bili:albumin'?")]
    [InlineData("correlations = ['bili:bili']", "", "not of two of the model's markers")]
    [InlineData("correlations = ['bili:ast']\nomit = ['bili:ast.correlation']", "", "omitted from both")]
    [InlineData(
        "correlations = ['bili:ast', 'bili:albumin', 'bili:protime', 'ast:protime']",
        "",
        "the most is 3"
    )]
    public void A_term_that_the_model_cannot_have_is_refused(string keys, string data, string message) =>
        Assert.Contains(message, Refusal(_pbc, Model(keys, data)));

    [Fact]
    public void A_correlation_goes_with_delayed_entry()
    {
        var cohort = Read(_pbc, Model("correlations = ['bili:ast']", ", entry = 'trt'")).Cohort;

        Assert.Contains(cohort.Subjects, subject => subject.Entry > 0);
        Assert.Contains(new ModelShape(cohort).Terms, term => term.Kind == TermKind.Correlation);
    }

    [Fact]
    public void Omitting_a_term_does_not_stop_the_columns_from_being_chosen()
    {
        Assert.True(Spec("event.omit = ['x.slope']").ChooseColumns);
        Assert.False(Spec("event = { omit = ['x.slope'], covariates = [] }").ChooseColumns);
    }

    [Fact]
    public void With_no_event_the_events_keys_are_left_out_with_a_note()
    {
        var loaded = Read(
            _pbc,
            Model("omit = ['bili.slope']", ", no_event = true, entry = 'absent', event_time_lower = 'too'")
        );

        Assert.Equal(new(), loaded.Cohort.Spec.Predictors);
        Assert.Contains(loaded.Notes, note => note.Contains("entry and event_time_lower are not used"));
        Assert.Contains(loaded.Notes, note =>
            note.Contains("omitted terms, correlations and interactions are not used")
        );
    }
}
