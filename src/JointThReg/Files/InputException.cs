namespace JointThReg.Files;

/// <summary>Bad usage or input, which the user can mend. The command line exits with 2.</summary>
internal sealed class InputException(IReadOnlyList<Problem> problems) : Exception(string.Join('\n', problems))
{
    public InputException(Problem problem)
        : this([problem]) { }

    public InputException(string message, string remedy)
        : this(new Problem(message, remedy)) { }

    public IReadOnlyList<Problem> Problems { get; } = problems;
}
