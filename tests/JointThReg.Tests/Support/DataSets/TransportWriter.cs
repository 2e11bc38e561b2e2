namespace JointThReg.Tests.Support.DataSets;

/// <summary>SAS transport files.</summary>
internal static class TransportWriter
{
    public static byte[] Write(Column[] columns, int version)
    {
        var file = new Bytes(big: true);
        var (widths, isText) = (
            Array.ConvertAll(columns, c => c.Width),
            Array.ConvertAll(columns, c => c.IsText)
        );
        Header("LIBRARY", "LIBV8", "").Text("SAS     SAS     SASLIB  9.4", 160, ' ');
        Header("MEMBER", "MEMBV8", "000000000000000001600000000140");
        Header("DSCRPTR", "DSCPTV8", "").Text("SAS     COHORT", 160, ' ');
        Header("NAMESTR", "NAMSTV8", $"{columns.Length:D10}");
        foreach (var (i, column) in columns.Index())
        {
            file.Whole(2, isText[i] ? 2 : 1, 0, widths[i], i + 1);
            file.Text(version == 5 ? column.Name : $"V{i}", 48, ' ')
                .Text(column.IsDate ? "DATE" : "", 8, ' ');
            file.Fill(8).Fill(8, ' ').Fill(4).Whole(4, widths[..i].Sum());
            file.Text(version == 5 ? "" : column.Name, 32, ' ').Fill(20);
        }
        Header("OBS", "OBSV8", "");
        for (var row = 0; row < columns[0].Cells.Length; row++)
            foreach (var (i, column) in columns.Index())
                if (isText[i])
                    file.Text($"{column.Cells[row]}", widths[i], ' ');
                else
                    file.Whole(
                        8,
                        column.Number(row, new(1960, 1, 1)) is { } number ? Ibm(number) : (long)'.' << 56
                    );
        return file.Align(80, ' ').ToArray();

        Bytes Header(string five, string eight, string numbers) =>
            file.Align(80, ' ')
                .Text($"HEADER RECORD*******{(version == 5 ? five : eight), -8}HEADER RECORD!!!!!!!")
                .Text(numbers, 30, '0')
                .Text("  ");
    }

    /// <summary>A sign, a power of 16, and a fraction of 56 bits.</summary>
    private static long Ibm(double number)
    {
        if (number == 0)
            return 0;
        var (fraction, power) = (Math.Abs(number), 64L);
        for (; fraction >= 1; power++)
            fraction /= 16;
        for (; fraction < 1.0 / 16; power--)
            fraction *= 16;
        return (number < 0 ? long.MinValue : 0) | power << 56 | (long)(fraction * (1L << 56));
    }
}
