namespace JointThReg.Sampling;

/// <summary>For a fit that is one of many, whose progress nobody follows.</summary>
internal sealed class Unobserved : ISamplingObserver
{
    public void Advanced(int chain, int done, int planned, bool warmingUp) { }

    public void Noted(string message) { }
}
