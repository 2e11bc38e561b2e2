namespace JointThReg.Data.Checks;

/// <summary>
/// A subject whose three or more observed values lie exactly on a line can be fitted with no residual at
/// all, which rewards an ever larger Psi.
/// </summary>
internal static class ExactLine
{
    public static bool Holds(Subject subject, int q)
    {
        var visits = Array.FindAll(subject.Visits, visit =>
            visit.Markers[q].Kind == MeasurementKind.Observed
        );
        if (visits.Length < 3)
            return false;
        var (first, last) = (visits[0], visits[^1]);
        var slope = last.Time == first.Time ? 0 : (Value(last) - Value(first)) / (last.Time - first.Time);
        var tolerance = 1e-10 * visits.Max(visit => Math.Abs(Value(visit)));
        return visits.All(visit =>
            Math.Abs(Value(visit) - Value(first) - slope * (visit.Time - first.Time)) <= tolerance
        );

        double Value(Visit visit) => visit.Markers[q].Value;
    }
}
