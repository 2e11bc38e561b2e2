using System.Globalization;
using CsvHelper;

namespace JointThReg.Tests.Support;

/// <summary>Reads a CSV file as rows of named cells, without the product's own reader.</summary>
internal static class Table
{
    public static List<Dictionary<string, string>> Read(string path)
    {
        using var csv = new CsvReader(new StreamReader(path), CultureInfo.InvariantCulture);
        return
        [
            .. csv.GetRecords<dynamic>()
                .Cast<IDictionary<string, object>>()
                .Select(row => row.ToDictionary(cell => cell.Key, cell => (string)cell.Value)),
        ];
    }

    public static double Number(this Dictionary<string, string> row, string column) =>
        row[column] switch
        {
            "" => double.NaN,
            "Inf" or "inf" => double.PositiveInfinity,
            "-Inf" or "-inf" => double.NegativeInfinity,
            var text => double.Parse(text, CultureInfo.InvariantCulture),
        };
}
