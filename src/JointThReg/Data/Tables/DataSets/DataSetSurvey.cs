using JointThReg.Specification;

namespace JointThReg.Data.Tables.DataSets;

/// <summary>A first pass over the columns that may be used: it measures their text, counts their declared missing values, and sees which codes occur.</summary>
internal sealed class DataSetSurvey(IDataSet data, ModelSpec spec, string path, Findings findings)
{
    /// <returns>For each variable, the codes that are to be read as labels; null if there are none.</returns>
    public Dictionary<double, string>?[] Run(DataSetLimits limits)
    {
        var uses = ColumnUse.Of([.. data.Variables.Select(variable => Cell.Clean(variable.Name))], spec);
        int[] inUse = [.. Enumerable.Range(0, uses.Length).Where(i => uses[i] is not null)];
        var (declared, labelled) = (new int[uses.Length], new LabelledColumn?[uses.Length]);
        foreach (var i in inUse.Where(i => data.Variables[i].Labels.Count > 0))
            labelled[i] = new(data.Variables[i], uses[i]!, path);

        var text = 0L;
        foreach (var record in data.Records())
        foreach (var i in inUse)
        {
            var datum = record(i);
            declared[i] += datum.IsDeclaredMissing ? 1 : 0;
            if (datum.Number is { } code)
                labelled[i]?.Count(code);
            // One long text may stand in every row, though the file holds it once.
            limits.Cell(datum.Text?.Length ?? 0);
            limits.Unpacked(text += datum.Text?.Length ?? 0);
        }

        var file = Path.GetFileName(path);
        findings.Notes.AddRange(data.Notes.Select(note => $"{file} {note}"));
        var cells = inUse
            .Where(i => declared[i] > 0)
            .Select(i =>
                $"{Spelling.Count(declared[i], "cell")} of {Spelling.Quote(data.Variables[i].Name)}"
            );
        if (string.Join(", ", cells) is { Length: > 0 } list)
            findings.Notes.Add($"Read as missing what {file} declares to be so: {list}.");
        foreach (var i in inUse.Where(i => uses[i] is { Role: ColumnRole.Covariate or ColumnRole.Unnamed }))
            if (data.Variables[i] is { AbsentLabels: { } format, Name: var name })
                findings.Warnings.Add(
                    $"{Spelling.Quote(name)} has the format {Spelling.Quote(format)}, whose labels are not in {file}, and is read as numbers. "
                        + $"For a category, name the covariate as {ColumnArgument.ForShell(name + ":categorical")}."
                );
        return Array.ConvertAll(labelled, column => column?.Shown(findings));
    }
}
