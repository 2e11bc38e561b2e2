using JointThReg.Data.Tables;

namespace JointThReg.Data;

/// <summary>What reading has to tell the user. It keeps the first few problems of each kind and counts the rest.</summary>
internal sealed class Findings
{
    private const int MostOfAKind = 3;

    private readonly OrderedDictionary<(string? File, string? Column, string Kind), Tally> _kinds = [];

    private readonly List<Problem> _suspicions = [];

    public List<string> Notes { get; } = [];

    public List<string> Warnings { get; } = [];

    public void Add(string kind, Problem problem)
    {
        var key = (problem.File, problem.Column, kind);
        if (!_kinds.TryGetValue(key, out var tally))
            _kinds[key] = tally = new Tally();
        if (++tally.Count <= MostOfAKind)
            tally.First.Add(problem);
    }

    public void Add(Problem problem) => Add(problem.Message, problem);

    public void Add(TextColumn column, string message, string remedy, int index = -1) =>
        Add(column.Problem(index, message, remedy));

    /// <summary>A problem of the model, which lies in no file.</summary>
    public void Add(string message, string remedy, string? column = null) =>
        Add(new Problem(message, remedy) { Column = column });

    /// <summary>A warning that is also shown first among any problems, since it may be their cause.</summary>
    public void Suspect(Problem problem)
    {
        _suspicions.Add(problem);
        Warn(problem);
    }

    /// <summary>A warning that has a place.</summary>
    public void Warn(Problem problem) =>
        Warnings.Add($"{problem with { File = Path.GetFileName(problem.File) }}");

    public void ThrowIfAny()
    {
        var problems = new List<Problem>();
        foreach (var ((file, column, kind), tally) in _kinds)
        {
            problems.AddRange(tally.First.Distinct());
            if (tally.Count > MostOfAKind)
                problems.Add(
                    new(
                        $"{tally.Count - MostOfAKind:N0} more like this ({kind}),",
                        $"{tally.Count:N0} in all."
                    )
                    {
                        File = file,
                        Column = column,
                    }
                );
        }
        if (problems.Count > 0)
            throw new InputException([.. _suspicions, .. problems]);
    }

    private sealed class Tally
    {
        public List<Problem> First { get; } = [];

        public int Count { get; set; }
    }
}
