using JointThReg.Likelihood;

namespace JointThReg.Stan;

/// <summary>Writes a position as the collapsed program's initial values.</summary>
internal static class StanInit
{
    public static void Write(
        string path,
        JointModel model,
        Preconditioner preconditioner,
        ReadOnlySpan<double> position
    )
    {
        var values = new ArraySegment<double>(preconditioner.ToStan(position));
        var (latent, censored) = (model.Layout.Population, model.Layout.FirstCensored(0));
        StanJson.Write(path, json =>
        {
            json.Add("raw", values[..latent]);
            json.Add("latent", values[latent..censored]);
            json.Add("past_limit", values[censored..]);
        });
    }
}
