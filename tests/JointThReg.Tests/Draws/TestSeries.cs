using JointThReg.Draws;

namespace JointThReg.Tests.Draws;

/// <summary>The series of Reference/diagnostics.R.</summary>
internal static class TestSeries
{
    public static ChainDraws[] Chains(string kind, int draws, int chains, double scale = 1) =>
        [
            .. Enumerable
                .Range(1, chains)
                .Select(c => new ChainDraws(
                    c,
                    ["x"],
                    [.. Of(kind, draws, c).Select(x => new[] { scale * x })],
                    []
                )),
        ];

    public static IEnumerable<double> Of(string kind, int n, int chain)
    {
        var mild = Autoregressive(n, chain, 0.3);
        return kind switch
        {
            "sines" => Enumerable
                .Range(1, n)
                .Select(i =>
                    Math.Sin(0.37 * (i * i) + chain) + 0.5 * Math.Sin(i / 7.0 + chain) + chain / 10.0
                ),
            "mild" => mild,
            "sticky" => Autoregressive(n, chain, 0.999),
            "antithetic" => Autoregressive(n, chain, -0.9),
            "alternating" => Autoregressive(n, chain, -0.4),
            "ties" => mild.Select(x => Math.Floor(8 * x)),
            "binary" => mild.Select(x => x > 0.2 ? 1.0 : 0),
            "skewed" => Autoregressive(n, chain, 0).Select(x => 1 / (x + 0.5)),
            "shifted" => mild.Select(x => x + chain),
            "scaled" => mild.Select(x => x * chain * chain),
            "far" => mild.Select(x => x + 1e6),
            "one_stuck" => mild.Select(x => chain == 2 ? 0.1 : x),
            "constant" => mild.Select(_ => 0.1),
            "some_infinite" => mild.Select(x => x > 0.5 ? double.PositiveInfinity : x),
            "half_infinite" => mild.Select(x => x > -0.1 ? double.PositiveInfinity : x),
            "not_a_number" => mild.Select((x, i) => i == 6 && chain == 1 ? double.NaN : x),
            _ => throw new ArgumentException(kind),
        };
    }

    private static IEnumerable<double> Autoregressive(int n, int chain, double phi)
    {
        var (state, x) = (12345L * chain, 0.0);
        for (var i = 0; i < n; i++)
        {
            state = state * 16807 % 2147483647;
            yield return x = state / 2147483647.0 - 0.5 + phi * x;
        }
    }
}
