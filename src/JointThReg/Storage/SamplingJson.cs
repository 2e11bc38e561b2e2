using System.Text.Json;
using System.Text.Json.Nodes;
using JointThReg.Draws;
using JointThReg.Sampling;
using JointThReg.Specification;

namespace JointThReg.Storage;

/// <summary>run.json's "sampling": the lengths that were run, then every other option but the seed, which stands above.</summary>
internal static class SamplingJson
{
    public static JsonObject Of(SamplingOptions options, IReadOnlyList<ChainDraws> chains)
    {
        var json = new JsonObject
        {
            ["chains"] = chains.Count,
            ["warmup"] = chains[0].Warmup,
            ["draws"] = chains[0].Rows.Count,
            ["until_converged"] = options.Draws is null,
        };
        foreach (var key in Key.Of<SamplingOptions>().Where(key => key.Name != "seed"))
        {
            var value = key.Get(options);
            json.TryAdd(key.Name, JsonSerializer.SerializeToNode((value as Enum)?.Name() ?? value));
        }
        return json;
    }
}
