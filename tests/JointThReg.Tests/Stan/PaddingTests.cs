using JointThReg.Draws;
using JointThReg.Model.Parameters;

namespace JointThReg.Tests.Stan;

public sealed class PaddingTests
{
    [Theory]
    [InlineData(4, 1)]
    [InlineData(5, 3)]
    [InlineData(7, 4)]
    public void A_file_has_the_whole_of_Rho_and_reads_back_without_its_padding(int seed, int markers)
    {
        var shape = new ModelShape(RandomCohort.Robust(seed, markers, 12));
        string[] names = [.. shape.Variables.Select(variable => variable.Name)];
        double[] row = [.. names.Select((_, i) => (i + 1.0) / 1024)];
        using var folder = new TempFolder();
        StanCsvWriter.Write(folder["chain.csv"], new(1, names, [row], [new(0, 1, 1, 1, 1, false, 0)]));

        using (var reader = StanCsvReader.Open(folder["chain.csv"]))
        {
            Assert.True(reader.MoveNext());
            var (draw, terms) = (StanRun.Results(reader), shape.Subject.MarkerTerms);
            var whole = new Population(shape, row).TermCorrelation();
            for (var j = 0; j < terms; j++)
            for (var k = 0; k < terms; k++)
                Assert.Equal(whole[j, k], draw[$"Rho.{j + 1}.{k + 1}"]);
        }
        using var again = StanCsvReader.Open(folder["chain.csv"]);
        var chain = StanCsvChain.Read(again, 1);
        Assert.Equal(names, chain.Names);
        Assert.Equal(row, chain.Rows[0]);
    }
}
