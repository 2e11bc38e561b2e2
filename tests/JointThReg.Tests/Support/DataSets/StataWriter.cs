using System.Text;

namespace JointThReg.Tests.Support.DataSets;

/// <summary>Whole numbers get the smallest type that holds them. From release 117, text of over 8 bytes is a strL.</summary>
internal static class StataWriter
{
    private const int StrL = 32768;
    private static readonly DateTime _epoch = new(1960, 1, 1);

    public static byte[] Write(Column[] columns, int release, bool big)
    {
        var (file, strings, tagged) = (new Bytes(big), new Bytes(big), release >= 117);
        var (rows, name) = (columns[0].Cells.Length, release >= 118 ? 129 : 33);
        var sizes = Array.ConvertAll(columns, Size);
        if (tagged)
        {
            file.Text(
                $"<stata_dta><header><release>{release}</release><byteorder>{(big ? "MSF" : "LSF")}</byteorder>"
            );
            Part("K", () => file.Whole(release == 119 ? 4 : 2, columns.Length));
            Part("N", () => file.Whole(release == 117 ? 4 : 8, rows));
            Part("label", () => file.Fill(release == 117 ? 1 : 2));
            Part("timestamp", () => file.Fill(1));
            file.Text("</header>");
            Part("map", () => file.Fill(14 * 8));
        }
        else
            file.Whole(1, release, big ? 1 : 2, 1, 0).Whole(2, columns.Length).Whole(4, rows).Fill(81 + 18);
        Each("variable_types", column => file.Whole(tagged ? 2 : 1, Type(column)));
        Each("varnames", column => file.Text(column.Name, name));
        Part("sortlist", () => file.Fill((columns.Length + 1) * (release == 119 ? 4 : 2)));
        Each("formats", column => file.Text(
                column.IsDate ? "%td" : "%9.0g",
                release switch
                {
                    113 => 12,
                    < 118 => 49,
                    _ => 57,
                }
            ));
        Each("value_label_names", column => file.Text(column.Labels.Count > 0 ? column.Name : "", name));
        Each("variable_labels", _ => file.Fill(release >= 118 ? 321 : 81));
        Part("characteristics", () => file.Fill(tagged ? 0 : 5));
        Part("data", () =>
        {
            for (var row = 0; row < rows; row++)
            for (var i = 0; i < columns.Length; i++)
                WriteCell(i, row);
        });
        Part("strls", () => file.Raw(strings.ToArray()));
        Each("value_labels", column =>
        {
            if (column.Labels.Count > 0 && Table(column.Labels, big) is var table)
                Part("lbl", () => file.Whole(4, table.Length).Text(column.Name, name + 3).Raw(table));
        });
        return file.Text(tagged ? "</stata_dta>" : "").ToArray();

        void Part(string tag, Action write)
        {
            file.Text(tagged ? $"<{tag}>" : "");
            write();
            file.Text(tagged ? $"</{tag}>" : "");
        }

        void Each(string tag, Action<Column> write) => Part(tag, () => Array.ForEach(columns, write));

        int Type(Column column) =>
            column.IsText
                ? (tagged && column.Width > 8 ? StrL : column.Width)
                : (Size(column), tagged) switch
                {
                    (1, _) => tagged ? 65530 : 251,
                    (2, _) => tagged ? 65529 : 252,
                    (4, _) => tagged ? 65528 : 253,
                    _ => tagged ? 65526 : 255,
                };

        void WriteCell(int i, int row)
        {
            var (column, size, text) = (columns[i], sizes[i], columns[i].Cells[row] as string ?? "");
            var place = release switch
            {
                117 => 4,
                118 => 2,
                _ => 3,
            };
            if (size < -8 && tagged && text == "")
                file.Fill(8);
            else if (size < -8 && tagged)
            {
                file.Whole(place, i + 1).Whole(8 - place, row + 1);
                strings.Text("GSO").Whole(4, i + 1).Whole(release == 117 ? 4 : 8, row + 1).Raw(130);
                strings.Whole(4, Encoding.UTF8.GetByteCount(text) + 1).Text(text).Raw(0);
            }
            else if (size < 0)
                file.Text(text, -size);
            else if (size == 8)
                file.Real(column.Number(row, _epoch) ?? Math.Pow(2, 1023));
            else
                file.Whole(size, (long?)column.Number(row, _epoch) ?? (1L << (8 * size - 1)) - 27);
        }
    }

    /// <summary>Negative for text.</summary>
    private static int Size(Column column) =>
        column.IsText
            ? -column.Width
            : column
                .Cells.Select((_, row) => column.Number(row, _epoch) ?? 0)
                .Max(number =>
                    !double.IsInteger(number)
                        ? 8
                        : Math.Abs(number) switch
                        {
                            <= 100 => 1,
                            <= 32740 => 2,
                            < 2e9 => 4,
                            _ => 8,
                        }
                );

    private static byte[] Table(Dictionary<int, string> labels, bool big)
    {
        var (starts, text) = (new Bytes(big), new Bytes(big));
        foreach (var label in labels.Values)
        {
            starts.Whole(4, text.Count);
            text.Text(label).Raw(0);
        }
        return new Bytes(big)
            .Whole(4, labels.Count, text.Count)
            .Raw(starts.ToArray())
            .Whole(4, [.. labels.Keys])
            .Raw(text.ToArray())
            .ToArray();
    }
}
