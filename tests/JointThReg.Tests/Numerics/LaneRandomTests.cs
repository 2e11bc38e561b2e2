using JointThReg.Numerics;
using MathNet.Numerics.Distributions;
using MathNet.Numerics.Statistics;

namespace JointThReg.Tests.Numerics;

public class LaneRandomTests
{
    [Fact]
    public void Its_normals_are_standard_and_independent_between_lanes_and_rows()
    {
        const int Draws = 20_000;
        var (random, arena) = (new LaneRandom(), new LaneArena());
        var rows = arena.Take(4);
        var streams = Enumerable.Range(0, 3 * Lanes.Width).Select(_ => new double[Draws]).ToArray();
        random.Seed(new(5));

        for (var draw = 0; draw < Draws; draw++)
        {
            random.Normals(rows, 3);
            foreach (var (i, stream) in streams.Index())
                stream[draw] = rows.At(0, i);
        }

        var all = streams.SelectMany(stream => stream).ToArray();
        foreach (var cut in (double[])[-3.5, -2, -0.5, 0, 1, 3])
        {
            var share = Normal.CDF(0, 1, cut);
            Assert.Equal(
                share,
                all.Average(x => x < cut ? 1 : 0),
                4 * Math.Sqrt(share * (1 - share) / all.Length)
            );
        }
        Assert.All(streams[1..], stream =>
            Assert.Equal(0, Correlation.Pearson(streams[0], stream), 4.5 / Math.Sqrt(Draws))
        );
        GC.KeepAlive(arena);
    }
}
