namespace JointThReg.Analysis.Verdicts;

/// <summary>What one fit says of a term. In lower case these are the words of findings.csv.</summary>
internal enum TermVerdict
{
    /// <summary>The interval of its event-free time excludes 0.</summary>
    Found,

    /// <summary>It does, but a check undermines it.</summary>
    Doubtful,
    Absent,

    /// <summary>The fit has not converged.</summary>
    Undecided,
}
